#pragma once

#include <algorithm>

namespace throng {

/// Judges whether threads gain anything. On a host whose other cores are taken they only take turns on one,
/// and then the caller does better alone, with a new try now and then.
class Sharing {
 public:
  bool pays() const { return rest_ <= 0; }

  /// Of work that was shared: the seconds that it took, and those that the caller would have needed alone.
  void note_shared(double seconds, double alone) {
    spent_ += seconds;
    alone_ += alone;
    if (spent_ < trial) return;
    rest_ = last_rest_ = alone_ < least_gain * spent_ ? std::clamp(2 * last_rest_, trial, longest_rest) : 0;
    spent_ = alone_ = 0;
  }

  void note_alone(double seconds) { rest_ -= seconds; }

 private:
  static constexpr double trial = 0.04;      // s; ten of a scheduler's turns
  static constexpr double longest_rest = 1;  // s
  static constexpr double least_gain = 1.15;

  double spent_ = 0;
  double alone_ = 0;
  double rest_ = 0;
  double last_rest_ = 0;
};

}  // namespace throng
