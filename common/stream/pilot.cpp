#include "stream/pilot.h"

#include "base/error.h"

namespace throng {
namespace {

using Action = Control::Action;

constexpr double poll_seconds = 0.05;

}  // namespace

double parse_speed(std::string_view text) {
  return text == "max" ? infinity : parse_number(text, {.min = 1e-3});
}

Pilot::Pilot(Options options)
    : options_(std::move(options)),
      desk_(options_.desk ? *options_.desk : unmanned_),
      pacer_(options_.speed),
      paused_(options_.paused) {}

bool Pilot::interrupted() const {
  return options_.stop.stop_requested() || (options_.go_on && !options_.go_on());
}

Pilot::Verdict Pilot::before_step(Steerable& subject) {
  const Verdict verdict = attend(subject, false);
  if (stepping_ && stepping_->order.control.action == Action::Step) --stepping_->left;
  return verdict;
}

void Pilot::before_frame(double time) {
  if (stepping_ && stepping_->order.control.action == Action::Frame) --stepping_->left;
  const Clock::time_point due = paused_ ? Clock::time_point{} : pacer_.due(time);
  while (Clock::now() < due && !interrupted()) {
    if (desk_.wait_for_order(std::min(due, after(Clock::now(), poll_seconds)), options_.stop)) return;
  }
}

Pilot::Verdict Pilot::linger(Steerable& subject) {
  return attend(subject, true);
}

Pilot::Verdict Pilot::attend(Steerable& subject, bool finished) {
  while (!interrupted()) {
    if (stepping_ && (stepping_->left <= 0 || finished)) end_stepping(subject);
    if (options_.desk && Clock::now() >= next_report_) report(subject, finished);
    if (std::optional<ControlDesk::Order> order = desk_.take_order()) {
      const Verdict verdict = obey(std::move(*order), subject, finished);
      if (verdict != Verdict::Go) return verdict;
      continue;
    }
    if (stepping_) return Verdict::Go;
    const Clock::time_point due = paused_ || finished ? Clock::time_point::max() : pacer_.due(subject.time());
    const Clock::time_point now = Clock::now();
    if (now >= due) return Verdict::Go;
    desk_.wait_for_order(std::min(due, after(now, poll_seconds)), options_.stop);
    if (paused_) pause_ += seconds_since(now);
  }
  return Verdict::Interrupt;
}

Pilot::Verdict Pilot::obey(ControlDesk::Order order, Steerable& subject, bool finished) {
  const Action action = order.control.action;
  const std::string value = order.control.value;
  std::string error;
  try {
    if (action == Action::Step || action == Action::Frame) {
      if (finished) throw InputError("the run is over");
      const std::int64_t count = value.empty() ? 1 : parse_integer(value, {1, 1e12});
      end_stepping(subject);
      paused_ = true;
      stepping_.emplace(Stepping{std::move(order), count});
      return Verdict::Go;
    }
    if (action == Action::Speed) {
      pacer_ = Pacer(parse_speed(value));
    } else if (action == Action::Pause || action == Action::Resume) {
      paused_ = action == Action::Pause;
    } else {
      subject.obey(order.control);
    }
  } catch (const InputError& refusal) {
    error = refusal.what();
  }
  const Verdict verdict = !error.empty()                                        ? Verdict::Go
                          : action == Action::Restart || action == Action::Show ? Verdict::Restart
                          : action == Action::Stop                              ? Verdict::Stop
                                                                                : Verdict::Go;
  if (verdict != Verdict::Go || action == Action::Pause || action == Action::Resume) {
    end_stepping(subject);
    pacer_ = Pacer(pacer_.speed());
  }
  report(subject, finished);
  if (verdict != Verdict::Go) next_report_ = {};
  order.reply.set_value({error, subject.steps(), subject.time()});
  return verdict;
}

void Pilot::end_stepping(const Steerable& subject) {
  if (!stepping_) return;
  report(subject, false);
  stepping_->order.reply.set_value({"", subject.steps(), subject.time()});
  stepping_.reset();
}

void Pilot::report(const Steerable& subject, bool finished) {
  using State = RunStatus::State;
  next_report_ = after(Clock::now(), 2 * poll_seconds);
  desk_.post({.state = finished  ? State::Finished
                       : paused_ ? State::Paused
                                 : State::Running,
              .step = subject.steps(),
              .time = subject.time(),
              .speed = pacer_.speed(),
              .parameters = subject.tunables(),
              .progress = subject.progress()});
}

}  // namespace throng
