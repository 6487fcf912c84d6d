#pragma once

#include <optional>

#include "base/command_line.h"
#include "base/error.h"
#include "base/limits.h"

namespace throng::cli {

/// The part of a recording that --from and --to choose, in seconds.
struct TimeSpan {
  std::optional<double> from;
  std::optional<double> to;

  void declare(Command& command) {
    command.number("--from", "S", from, limits::times, "Start at this time");
    command.number("--to", "S", to, limits::times, "End at this time");
  }

  bool given() const { return from || to; }

  void check() const {
    if (from && to && *from > *to) throw InputError("--from is later than --to");
  }

  [[noreturn]] void refuse_as_empty(const std::string& path) const {
    throw_at(path, 0, given() ? "it has no frames in that time" : "it has no frames");
  }
};

}  // namespace throng::cli
