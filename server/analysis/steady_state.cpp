#include "analysis/steady_state.h"

#include <algorithm>

#include "analysis/cusum_threshold.h"

namespace throng::analysis {
namespace {

constexpr std::size_t shortest_reference = 160;  // rows; in fewer, any wave passes for a level

std::vector<Stretch> shared_by(const std::vector<Stretch>& some, const std::vector<Stretch>& others) {
  std::vector<Stretch> shared;
  for (std::size_t i = 0, k = 0; i < some.size() && k < others.size();) {
    const Stretch both{std::max(some[i].first, others[k].first), std::min(some[i].last, others[k].last)};
    if (both.first < both.last) shared.push_back(both);
    ++(some[i].last < others[k].last ? i : k);
  }
  return shared;
}

void take_out(std::vector<Stretch>& stretches, Stretch taken) {
  std::vector<Stretch> rest;
  for (const auto [first, last] : stretches) {
    if (first < taken.first) rest.push_back({first, std::min(last, taken.first - 1)});
    if (last > taken.last) rest.push_back({std::max(first, taken.last + 1), last});
  }
  stretches = std::move(rest);
}

/// Looks for references in sums over blocks of rows, so that a series of any length takes the same memory.
class ReferenceSearch {
 public:
  explicit ReferenceSearch(const Series& series)
      : block_(1 + series.size() / 1024),
        shortest_(std::max<std::size_t>(shortest_reference, series.size() / 10) / block_ / parts),
        sums_(1) {
    Sums running{};
    for (std::size_t place = 0; place < series.size(); ++place) {
      for (std::size_t q = 0; q < quantities.size(); ++q) {
        const double value = series[place].sample.*quantities[q];
        running[q] += {value, value * value};
      }
      if ((place + 1) % block_ == 0) sums_.push_back(running);
    }
  }

  /// The calmest of the longest windows that do not drift, less its outer parts, which may hold the ends of
  /// ramps.
  std::optional<Stretch> best_in(const std::vector<Stretch>& free) const {
    for (std::size_t part = sums_.size() / parts; part >= shortest_; part = part * 9 / 10) {
      std::optional<Stretch> best;
      double calmest = infinity;
      for (const Stretch stretch : free) {
        const std::size_t end = (stretch.last + 1) / block_;
        for (std::size_t first = (stretch.first + block_ - 1) / block_; first + parts * part <= end;
             ++first) {
          const double unrest = unrest_of(0, first, part) + unrest_of(1, first, part);
          if (unrest >= calmest) continue;
          calmest = unrest;
          best = {(first + part) * block_, (first + (parts - 1) * part) * block_ - 1};
        }
      }
      if (best) return best;
    }
    return std::nullopt;
  }

 private:
  using Sums = std::array<Vec2, 2>;  // of the values and their squares, by quantity
  static constexpr std::size_t parts = 8;

  // The coefficient of variation, or infinity for a window that drifts: one whose parts differ from each
  // other more than noise would make them.
  double unrest_of(std::size_t quantity, std::size_t first, std::size_t part) const {
    const auto means = [&](std::size_t from, std::size_t blocks) {
      return (sums_[from + blocks][quantity] - sums_[from][quantity]) / static_cast<double>(blocks * block_);
    };
    const auto [mean, mean_square] = means(first, parts * part);
    const double variance = std::max(mean_square - mean * mean, 0.0);
    double between = 0;
    double widest = 0;
    for (std::size_t i = 0; i < parts; ++i) {
      const double off = means(first + i * part, part).x - mean;
      between += off * off / parts;
      widest = std::max(widest, std::abs(off) / std::abs(mean));
    }
    const bool level = widest < 0.005 || (widest < 0.1 && between < 0.8 * variance) ||
                       (widest < 0.25 && between < 0.25 * variance) || between < 0.1 * variance;
    return level ? std::sqrt(variance) / std::max(std::abs(mean), 1e-9) : infinity;
  }

  std::size_t block_;
  std::size_t shortest_;  // blocks in a part
  std::vector<Sums> sums_;
};

Detection detect(const Series& series, std::array<Stretch, 2> references, double least_variation) {
  Detection detection{{Cusum(series, quantities[0], references[0], least_variation),
                       Cusum(series, quantities[1], references[1], least_variation)}};
  detection.steady = shared_by(detection.cusums[0].steady, detection.cusums[1].steady);
  return detection;
}

}  // namespace

Moments moments_of(const Series& series, double Sample::*quantity, Stretch stretch) {
  // From the first value, so that a small variation is not lost in rounding.
  const double base = series[stretch.first].sample.*quantity;
  double sum = 0;
  double squares = 0;
  double products = 0;
  double last = 0;
  for (std::size_t place = stretch.first; place <= stretch.last; ++place) {
    const double value = series[place].sample.*quantity - base;
    sum += value;
    squares += value * value;
    products += value * std::exchange(last, value);
  }
  const auto count = static_cast<double>(stretch.size());
  const double pairs = count - 1;
  const double earlier = sum - last;
  const double spread =
      std::sqrt((pairs * (squares - last * last) - earlier * earlier) * (pairs * squares - sum * sum));
  return {base + sum / count, std::sqrt(std::max(0.0, squares / count - sum * sum / (count * count))),
          spread > 0 ? (pairs * products - earlier * sum) / spread : 0};
}

Cusum::Cusum(const Series& series, double Sample::*of, Stretch usual, double least_variation)
    : quantity(of),
      reference(usual),
      moments(moments_of(series, of, usual)),
      threshold(cusum_threshold(moments.correlation)) {
  moments.deviation = std::max(moments.deviation, least_variation * std::abs(moments.mean));
  // The statistic takes a while to fall below the threshold, and to rise to it again.
  const auto falling = static_cast<std::size_t>(cusum_ceiling - threshold);
  const auto rising = static_cast<std::size_t>(threshold);
  std::optional<Stretch> below;
  const auto close = [&] {
    if (below && below->first - falling + rising < below->last)
      steady.push_back({below->first - falling, below->last - rising});
    below.reset();
  };
  trace(series, [&](std::size_t place, int statistic) {
    if (statistic >= threshold) return close();
    below = {below ? below->first : place, place};
  });
  close();
}

void Cusum::trace(const Series& series, FunctionRef<void(std::size_t, int)> visit) const {
  int statistic = cusum_ceiling;
  visit(0, statistic);
  for (std::size_t place = 0; place < series.size(); ++place) {
    const double off = std::abs(series[place].sample.*quantity - moments.mean);
    statistic =
        std::clamp(statistic + (off > cusum_tolerance * moments.deviation ? 1 : -1), 0, cusum_ceiling);
    visit(place + 1, statistic);
  }
}

Detection detect(const Series& series, std::array<Stretch, 2> references) {
  return detect(series, references, 0);
}

std::vector<Detection> detect_all(const Series& series) {
  constexpr double least_variation = 0.01;  // or a simulation without noise would be steady nowhere else
  std::vector<Detection> detections;
  if (series.size() < shortest_reference) return detections;
  const ReferenceSearch search(series);
  std::vector<Stretch> free = {{0, series.size() - 1}};
  while (const std::optional<Stretch> reference = search.best_in(free)) {
    Detection found = detect(series, {*reference, *reference}, least_variation);
    found.steady = shared_by(found.steady, free);
    std::erase_if(found.steady, [](Stretch stretch) { return stretch.size() < cusum_ceiling; });
    take_out(free, *reference);
    for (const Stretch stretch : found.steady) take_out(free, stretch);
    if (!found.steady.empty()) detections.push_back(std::move(found));
  }
  return detections;
}

}  // namespace throng::analysis
