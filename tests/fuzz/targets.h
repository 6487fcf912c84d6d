#pragma once

#include <string>
#include <vector>

namespace throng::test {

/// A parser of ours, to be given any bytes. All that it may do about bad ones is to throw an InputError.
struct FuzzTarget {
  const char* name;
  void (*parse)(const std::string& bytes);

  /// Sound inputs to start from.
  std::vector<std::string> (*seeds)();

  /// Whether it took them.
  bool takes(const std::string& bytes) const;
};

const std::vector<FuzzTarget>& fuzz_targets();

}  // namespace throng::test
