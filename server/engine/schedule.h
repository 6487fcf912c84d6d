#pragma once

namespace throng {

/// Whether a moment has come by `time`. Both are products of decimals such as 0.1, which doubles do not hold
/// exactly, so a difference that is only rounding does not count.
inline bool has_come(double moment, double time) {
  return moment <= time + 1e-9 + 1e-14 * time;
}

}  // namespace throng
