#pragma once

#include <cstddef>
#include <cstdint>
#include <stdexcept>
#include <string>
#include <vector>

namespace throng {

/// A file, option or address that cannot be used. Programs end with status 2.
class InputError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// A failure after the work has begun, such as a full disk. Programs end with status 1.
class RunError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// A line of a text file, from 1. Zero stands for the file as a whole.
using LineNumber = std::int64_t;

enum class Severity { Warning, Error };

struct Problem {
  Severity severity;
  LineNumber line;
  std::string cause;
};

/// Collects what is wrong with one file, so that its author hears of everything at once.
class Problems {
 public:
  explicit Problems(std::string file) : file_(std::move(file)) {}

  void warn(LineNumber line, std::string cause) { add({Severity::Warning, line, std::move(cause)}); }
  void error(LineNumber line, std::string cause) { add({Severity::Error, line, std::move(cause)}); }

  const std::string& file() const { return file_; }
  std::size_t errors() const { return errors_; }
  std::size_t warnings() const { return warnings_; }

  /// One "file:line: severity: cause" for each problem, in the order of the file.
  std::vector<std::string> report() const;

  /// Throws the whole report as an InputError if it holds an error.
  void throw_if_errors() const;

 private:
  void add(Problem problem);

  std::string file_;
  std::vector<Problem> listed_;
  std::size_t errors_ = 0;
  std::size_t warnings_ = 0;
};

/// An InputError whose text is a finished report, to be shown as it is.
class ReportedError : public InputError {
 public:
  using InputError::InputError;
};

[[noreturn]] void throw_at(const std::string& file, LineNumber line, const std::string& cause);

}  // namespace throng
