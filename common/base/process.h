#pragma once

#include <optional>
#include <string>
#include <vector>

namespace throng {

/// Another program, started without a shell, so that every argument stays text. It is killed if it outlives
/// this.
class Process {
 public:
  struct Options {
    std::string output;  ///< A file for standard output; otherwise ours is shared.
    std::string errors;  ///< The same for standard error.
  };

  /// The first word is a path, or a name to look for in PATH.
  explicit Process(const std::vector<std::string>& words, const Options& options = {});
  Process(const Process&) = delete;
  Process& operator=(const Process&) = delete;
  ~Process();

  /// The exit status once it has ended: 128 plus the signal's number if one ended it.
  std::optional<int> poll();

  void signal(int number);
  int id() const { return id_; }

 private:
  int id_ = -1;
  std::optional<int> status_;
};

/// The path of a program in the same folder as the running one.
std::string sibling_program(const std::string& name);

}  // namespace throng
