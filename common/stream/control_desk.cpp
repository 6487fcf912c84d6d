#include "stream/control_desk.h"

#include "base/containers.h"

namespace throng {

std::future<Reply> ControlDesk::order(Control control) {
  Order order{std::move(control)};
  std::future<Reply> reply = order.reply.get_future();
  const std::lock_guard lock(mutex_);
  if (!closed_) orders_.push_back(std::move(order));
  ordered_.notify_all();
  return reply;
}

std::optional<ControlDesk::Order> ControlDesk::take_order() {
  const std::lock_guard lock(mutex_);
  return take_front(orders_);
}

bool ControlDesk::wait_for_order(Clock::time_point deadline, const std::stop_token& stop) {
  std::unique_lock lock(mutex_);
  return ordered_.wait_until(lock, stop, deadline, [this] { return !orders_.empty(); });
}

void ControlDesk::close() {
  const std::lock_guard lock(mutex_);
  closed_ = true;
  orders_.clear();
}

void ControlDesk::post(RunStatus status) {
  const std::lock_guard lock(mutex_);
  status_ = std::move(status);
}

RunStatus ControlDesk::status() const {
  const std::lock_guard lock(mutex_);
  return status_;
}

}  // namespace throng
