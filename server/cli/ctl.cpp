#include <fmt/core.h>

#include <algorithm>

#include "base/error.h"
#include "base/program.h"
#include "base/text.h"
#include "cli/commands.h"
#include "net/controller.h"
#include "net/live_input.h"

namespace throng::cli {
namespace {

constexpr double patience = 3;  // s to wait for a server

std::string describe(const RunStatus& status) {
  constexpr std::array states = {"running", "paused", "finished"};
  std::string text = fmt::format("state {}\nstep {}\ntime {:.9g}\nspeed {}\ncontrol {}\n",
                                 states[static_cast<std::size_t>(status.state)], status.step, status.time,
                                 status.speed == infinity ? "max" : format_number(status.speed),
                                 status.may_control ? "allowed" : "off");
  if (!status.progress.empty()) text += fmt::format("study {}\n", one_line(status.progress));
  for (const Tunable& parameter : status.parameters)
    text += fmt::format("{}={}\n", one_line(parameter.name), one_line(parameter.value));
  return text;
}

class CtlCommand {
 public:
  void declare(Command& command) {
    command.argument("HOST:PORT", address_, "A server that was started with --allow-control");
    command.arguments(
        "REQUEST", words_,
        "status, or any of these in turn: pause, resume, step [N], frame [N], speed X|max, "
        "restart, stop, open DOOR, close DOOR, set KEY=VALUE, show TRIAL|best|live; and status last");
    declare_token(command, token_, "A copy of the server's token");
  }

  void execute() {
    const bool wants_status = equal_ignoring_case(words_.back(), "status") && !is_door_name();
    if (wants_status) words_.pop_back();
    if (!words_.empty() && words_.front() == "status")
      throw InputError("status comes last, after any other requests");
    const std::vector<Control> controls = parse_controls(words_);
    const std::stop_token stop = stop_on_interrupt();
    Controller controller(Address::parse(address_), token_);
    const Clock::time_point deadline = after(Clock::now(), patience);
    while (!controller.status()) {
      if (Clock::now() > deadline || stop.stop_requested())
        throw RunError("no server answers at " + address_);
      controller.listen(deadline, stop);
    }
    for (const Control& control : controls) {
      const std::string text = one_line(control.text());
      const std::optional<Reply> reply = controller.ask(control, stop);
      if (!reply) throw RunError(text + ": the connection ended before the answer");
      if (!reply->error.empty()) throw RunError(fmt::format("{}: {}", text, one_line(reply->error)));
      print_result(fmt::format("{}: at step {}, {:.9g} s\n", text, reply->step, reply->time));
    }
    if (wants_status && controller.status()) print_result(describe(*controller.status()));
  }

 private:
  bool is_door_name() const {
    return words_.size() > 1 && (*(words_.end() - 2) == "open" || *(words_.end() - 2) == "close");
  }

  std::string address_;
  std::vector<std::string> words_;
  std::string token_;
};

}  // namespace

void add_ctl(Command& program) {
  add_command<CtlCommand>(program, "ctl", "Pause, step or change a run, or ask how it stands");
}

}  // namespace throng::cli
