#pragma once

#include <array>
#include <atomic>
#include <optional>
#include <thread>

#include "support/programs.h"

namespace throng::test {

/// Two hosts, each a network namespace of our own, and a cable between them that loses and reorders packets.
/// This process moves to the one, and can start programs on the other.
class LossyLink {
 public:
  static constexpr const char* here = "192.0.2.2";
  static constexpr const char* there = "192.0.2.1";

  /// False if this system lets us make no such hosts. The process must not have threads yet.
  bool connect(double loss);

  Words on_other_host(Words words) const;
  void set_cut(bool cut) { cut_ = cut; }
  std::uint64_t lost() const { return lost_; }

 private:
  void carry(const std::stop_token& stop, std::array<int, 2> ends, double loss);

  std::optional<Program> other_host_;
  std::string host_id_;  // of the process that holds it
  std::atomic<bool> cut_ = false;
  std::atomic<std::uint64_t> lost_ = 0;
  std::jthread cable_;
};

}  // namespace throng::test
