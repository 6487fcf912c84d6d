#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace throng {

/// Another program, started without a shell, so that every argument stays text. It is killed if it outlives
/// this.
class Process {
 public:
  struct Options {
    std::string output;  ///< A file for standard output; otherwise ours is shared.
    std::string errors;  ///< The same for standard error.

    /// Its standard input is what `feed` is given. Ctrl-C then leaves it to us to end it.
    bool fed = false;

    /// If it outlives this it is asked to end, and waited for, so that it can clean up.
    bool tidy = false;
  };

  /// The first word is a path, or a name to look for in PATH.
  Process(const std::vector<std::string>& words, const Options& options);
  explicit Process(const std::vector<std::string>& words) : Process(words, Options()) {}
  Process(const Process&) = delete;
  Process& operator=(const Process&) = delete;
  ~Process();

  /// The exit status once it has ended: 128 plus the signal's number if one ended it.
  std::optional<int> poll();

  /// False if it reads no more.
  bool feed(std::string_view bytes) const;

  /// Ends its input, and waits for its exit status.
  int wait();

  void signal(int number);
  int id() const { return id_; }

 private:
  std::optional<int> reap(int flags);
  void close_input();

  int id_ = -1;
  int input_ = -1;
  bool tidy_;
  std::optional<int> status_;
};

/// The path of the running one.
std::string this_program();

/// The cores that this process may use.
int core_count();

/// The path of a program in the same folder as the running one.
std::string sibling_program(const std::string& name);

}  // namespace throng
