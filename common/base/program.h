#pragma once

#include <stop_token>
#include <string_view>

#include "base/clock.h"
#include "base/error.h"
#include "base/function_ref.h"

namespace throng {

/// The body of main(): reports what `work` throws on standard error and returns the exit status.
int run_program(std::string_view name, FunctionRef<void()> work);

/// The same for a library, which must leave the signals alone.
int report_failure(std::string_view name, FunctionRef<void()> work);

/// From the first call on, Ctrl-C, SIGTERM and SIGHUP request a stop instead of ending the process. A second
/// Ctrl-C ends it at once.
std::stop_token stop_on_interrupt();

/// Returns false if it was cut short by a stop request.
bool sleep_until(Clock::time_point time, const std::stop_token& stop);

/// Writes a line of progress or a warning to standard error, in place of the status line. Any thread may call
/// it.
void tell(std::string_view line);

/// Tells each line of their report.
void tell_problems(const Problems& problems);

/// Shows a line that the next one replaces. Where standard error is no terminal, keeps one every ten seconds.
void show_status(std::string_view line);

/// Whether it is time to renew that line.
class StatusTimer {
 public:
  bool due();

 private:
  Clock::time_point last_ = Clock::now();
};

/// Writes a result to standard output. A closed pipe or a full disk is a RunError.
void print_result(std::string_view text);

}  // namespace throng
