#include "support/programs.h"

#include <thread>

#include <fstream>
#include "base/clock.h"
#include "base/error.h"
#include "base/text.h"

namespace throng::test {

Words located(Words words) {
  if (words[0].starts_with("throng")) words[0] = build_path("bin/" + words[0]);
  return words;
}

void wait_until(const std::string& what, FunctionRef<bool()> condition) {
  const Clock::time_point began = Clock::now();
  while (!condition()) {
    if (seconds_since(began) > 60) throw RunError("waited in vain for " + what);
    std::this_thread::sleep_for(std::chrono::milliseconds(2));
  }
}

Program::Program(Words words)
    : process_(located(std::move(words)), {scratch_.write("output", ""), scratch_.write("errors", "")}) {}

int Program::wait() {
  wait_until("a program to end", [this] { return process_.poll().has_value(); });
  return process_.poll().value_or(-1);
}

std::string Program::wait_for_address() {
  const std::string before = "Listening on ";
  wait_until("a server to listen",
             [&] { return process_.poll() || errors().find(before) != std::string::npos; });
  const std::string said = errors();
  if (said.find(before) == std::string::npos) throw RunError("the server ended: " + said);
  const std::size_t start = said.find(before) + before.size();
  return said.substr(start, said.find(';', start) - start);
}

Outcome call(const Words& words) {
  Program program(words);
  return {program.wait(), program.output(), program.errors()};
}

std::string succeed(const Words& words) {
  const Outcome outcome = call(words);
  if (outcome.status != 0) throw RunError(join(words, " ") + " failed: " + outcome.errors);
  return outcome.output;
}

double megabytes_of(int process, const std::string& key) {
  std::ifstream status("/proc/" + std::to_string(process) + "/status");
  for (std::string word; status >> word;) {
    if (word == key + ":" && status >> word) return std::stod(word) / 1024;
  }
  throw std::runtime_error("a process has ended before its time");
}

}  // namespace throng::test
