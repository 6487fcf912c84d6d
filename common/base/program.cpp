#include "base/program.h"

#include <fmt/core.h>
#include <semaphore.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include <cerrno>
#include <condition_variable>
#include <csignal>
#include <cstdio>
#include <mutex>
#include <thread>

#include "base/error.h"
#include "base/text.h"

namespace throng {
namespace {

constexpr std::string_view erase_line = "\r\033[K";

// Signals and the terminal belong to the process, hence global state.
sem_t interrupted;

struct Terminal {
  std::mutex mutex;
  bool status_shown = false;
  Clock::time_point last_status = Clock::now();
} terminal;

// Progress that cannot be shown is no reason to end a run, so errors are ignored.
void write_to_terminal(std::string_view text) {
  std::fwrite(text.data(), 1, text.size(), stderr);
}

void clear_status() {
  if (terminal.status_shown) write_to_terminal(erase_line);
  terminal.status_shown = false;
}

}  // namespace

int run_program(std::string_view name, FunctionRef<void()> work) {
  // Both become errors of the write that caused them, which can name the file.
  std::signal(SIGPIPE, SIG_IGN);
  std::signal(SIGXFSZ, SIG_IGN);
  return report_failure(name, work);
}

int report_failure(std::string_view name, FunctionRef<void()> work) {
  try {
    work();
    return 0;
  } catch (const ReportedError& error) {
    tell(error.what());
    return 2;
  } catch (const InputError& error) {
    tell(fmt::format("{}: error: {}", name, error.what()));
    return 2;
  } catch (const std::bad_alloc&) {
    tell(fmt::format("{}: error: out of memory", name));
    return 1;
  } catch (const std::exception& error) {
    tell(fmt::format("{}: error: {}", name, error.what()));
    return 1;
  }
}

std::stop_token stop_on_interrupt() {
  static const std::stop_token token = [] {
    const std::stop_source source;
    ::sem_init(&interrupted, 0, 0);
    // A handler may post a semaphore, but not run the callbacks of a stop request.
    std::thread([source] {
      while (::sem_wait(&interrupted) != 0) continue;
      source.request_stop();
    }).detach();
    for (const int signal : {SIGINT, SIGTERM, SIGHUP}) {
      struct sigaction action {};
      ::sigaction(signal, nullptr, &action);
      if (signal == SIGHUP && action.sa_handler == SIG_IGN) continue;  // started by nohup
      action.sa_handler = [](int) { ::sem_post(&interrupted); };
      action.sa_flags = static_cast<int>(SA_RESTART | (signal == SIGINT ? SA_RESETHAND : 0));
      ::sigaction(signal, &action, nullptr);
    }
    return source.get_token();
  }();
  return token;
}

bool sleep_until(Clock::time_point time, const std::stop_token& stop) {
  if (Clock::now() < time) {
    std::mutex mutex;
    std::unique_lock lock(mutex);
    std::condition_variable_any().wait_until(lock, stop, time, [] { return false; });
  }
  return !stop.stop_requested();
}

void tell(std::string_view line) {
  const std::lock_guard lock(terminal.mutex);
  clear_status();
  write_to_terminal(fmt::format("{}\n", line));
}

void tell_problems(const Problems& problems) {
  for (const std::string& line : problems.report()) tell(line);
}

bool StatusTimer::due() {
  if (seconds_since(last_) < 0.2) return false;
  last_ = Clock::now();
  return true;
}

void show_status(std::string_view line) {
  const std::lock_guard lock(terminal.mutex);
  winsize window{};
  const bool is_terminal = ::ioctl(STDERR_FILENO, TIOCGWINSZ, &window) == 0;
  if (is_terminal) {
    // A line that wraps could not be replaced.
    write_to_terminal(
        fmt::format("{}{}", erase_line, shorten(line, window.ws_col > 0 ? window.ws_col - 1 : 79)));
    terminal.status_shown = true;
  } else if (!line.empty() && seconds_since(terminal.last_status) >= 10) {
    write_to_terminal(fmt::format("{}\n", line));
    terminal.last_status = Clock::now();
  }
}

void print_result(std::string_view text) {
  const std::lock_guard lock(terminal.mutex);
  clear_status();
  if (std::fwrite(text.data(), 1, text.size(), stdout) != text.size() || std::fflush(stdout) != 0) {
    throw RunError("standard output cannot be written: " + std::generic_category().message(errno));
  }
}

}  // namespace throng
