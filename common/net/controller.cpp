#include "net/controller.h"

namespace throng {

void Controller::listen(Clock::time_point deadline, const std::stop_token& stop) {
  if (!link_.is_open()) {
    status_.reset();
    link_.open({.delivery = Delivery::StatusOnly}, stop);
  }
  if (link_.is_open()) receive(deadline, stop);
}

std::optional<Reply> Controller::ask(const Control& control, const std::stop_token& stop) {
  if (!status_) return std::nullopt;
  link_.send(encode(control));
  while (link_.is_open() && !stop.stop_requested()) {
    if (std::optional<Reply> reply = receive(after(Clock::now(), 1), stop)) return reply;
  }
  return std::nullopt;
}

std::optional<Reply> Controller::receive(Clock::time_point deadline, const std::stop_token& stop) {
  const std::optional<ServerLink::Message> message = link_.receive(deadline, stop);
  const Notice* notice = message ? std::get_if<Notice>(&*message) : nullptr;
  if (const auto* status = std::get_if<RunStatus>(notice)) status_ = *status;
  if (!link_.is_open()) status_.reset();
  const auto* reply = std::get_if<Reply>(notice);
  return reply ? std::optional(*reply) : std::nullopt;
}

}  // namespace throng
