#pragma once

#include <string>
#include <vector>

#include "base/process.h"
#include "support/files.h"

namespace throng::test {

using Words = std::vector<std::string>;

/// Polls, and throws if the condition does not come true within a minute.
void wait_until(const std::string& what, FunctionRef<bool()> condition);

/// "throng" and "throng-..." become those of this build.
Words located(Words words);

/// A running program whose output is kept. It is `located`.
class Program {
 public:
  explicit Program(Words words);

  /// For its exit status.
  int wait();

  /// For the address that it says it listens on.
  std::string wait_for_address();

  Process& process() { return process_; }
  std::string output() const { return read_file(scratch_.path("output")); }
  std::string errors() const { return read_file(scratch_.path("errors")); }

 private:
  Scratch scratch_;
  Process process_;
};

struct Outcome {
  int status;
  std::string output;
  std::string errors;
};

Outcome call(const Words& words);

/// Returns the standard output, and throws unless the status is 0.
std::string succeed(const Words& words);

/// A line of /proc/PID/status, such as "VmHWM".
double megabytes_of(int process, const std::string& key);

}  // namespace throng::test
