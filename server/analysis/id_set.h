#pragma once

#include <cstdint>
#include <map>
#include <utility>

#include "base/state.h"

namespace throng::analysis {

/// About a byte for each member if ids are dense, however large they are.
class IdSet {
 public:
  /// False if it was there already.
  bool insert(std::uint32_t id) {
    std::uint64_t& word = words_[id / 64];
    return (std::exchange(word, word | bit_of(id)) & bit_of(id)) == 0;
  }

  void keep(const State& state, const std::string& name) { state.keep(name, words_); }

 private:
  static std::uint64_t bit_of(std::uint32_t id) { return std::uint64_t{1} << (id % 64); }

  std::map<std::uint32_t, std::uint64_t> words_;
};

}  // namespace throng::analysis
