#include "viewer/remote.h"

#include <utility>

#include "base/containers.h"

namespace throng {

Remote::Remote(const Address& server, std::string token)
    : controller_(server, std::move(token)), thread_([this](const std::stop_token& stop) { work(stop); }) {}

std::optional<RunStatus> Remote::status() const {
  const std::lock_guard lock(mutex_);
  return status_;
}

void Remote::send(const Control& control) {
  const std::lock_guard lock(mutex_);
  if (control.action == Control::Action::Set && !unsent_.empty() && unsent_.back().action == control.action &&
      unsent_.back().name == control.name)
    unsent_.pop_back();
  unsent_.push_back(control);
}

bool Remote::busy() const {
  const std::lock_guard lock(mutex_);
  return asking_ || !unsent_.empty();
}

std::optional<std::string> Remote::take_refusal() {
  const std::lock_guard lock(mutex_);
  return std::exchange(refusal_, std::nullopt);
}

void Remote::work(const std::stop_token& stop) {
  std::optional<Control> control;
  while (!stop.stop_requested()) {
    std::optional<Reply> reply;
    try {
      if (control) reply = controller_.ask(*control, stop).value_or(Reply{"the server is not there"});
      if (!control) controller_.listen(after(Clock::now(), 0.02), stop);
    } catch (const std::exception&) {
      // The connection for the frames is refused for the same reason, and tells it.
      const std::lock_guard lock(mutex_);
      status_.reset();
      return;
    }
    const std::lock_guard lock(mutex_);
    status_ = controller_.status();
    if (reply && !reply->error.empty()) refusal_ = control->text() + ": " + reply->error;
    control = take_front(unsent_);
    asking_ = control.has_value();
  }
}

}  // namespace throng
