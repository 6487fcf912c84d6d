#pragma once

#include <array>
#include <optional>
#include <vector>

#include "analysis/reading.h"
#include "base/disk_array.h"

// Finds when density and speed are steady, by the cumulative sums of Liao, Tordeux, Seyfried, Chraibi,
// Drzycimski, Zheng and Zhao (2016).
namespace throng::analysis {

struct SeriesRow {
  std::int64_t frame;
  Sample sample;
};

/// Method D in one area, without the frames in which the density is 0.
using Series = DiskArray<SeriesRow>;

/// Density, then speed.
constexpr std::array<double Sample::*, 2> quantities = {&Sample::density, &Sample::speed};

/// Places in a series. Both belong to it.
struct Stretch {
  std::size_t first;
  std::size_t last;

  std::size_t size() const { return last - first + 1; }
  bool operator==(const Stretch&) const = default;
};

struct Moments {
  double mean = 0;
  double deviation = 0;    ///< Of the population.
  double correlation = 0;  ///< From one row to the next.
};

Moments moments_of(const Series& series, double Sample::*quantity, Stretch stretch);

/// Compares one quantity with how it is in a reference.
struct Cusum {
  Cusum(const Series& series, double Sample::*of, Stretch usual, double least_variation = 0);

  /// Visits the statistic before the first row, and after each.
  void trace(const Series& series, FunctionRef<void(std::size_t place, int statistic)> visit) const;

  double Sample::*quantity;
  Stretch reference;
  Moments moments;
  int threshold;
  std::vector<Stretch> steady;
};

/// What was found with one reference.
struct Detection {
  std::array<Cusum, 2> cusums;  ///< By quantity.
  std::vector<Stretch> steady;  ///< In both.
};

Detection detect(const Series& series, std::array<Stretch, 2> references);

/// Takes the longest stretch without a drift as the reference, and goes on so in what is left, for states at
/// other levels. No two of the steady stretches overlap.
std::vector<Detection> detect_all(const Series& series);

}  // namespace throng::analysis
