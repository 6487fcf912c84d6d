#include "net/metric_history.h"

#include <algorithm>

namespace throng {
namespace {

constexpr std::size_t samples_at_once = 1000;

bool differs_at_most_in_number(const Metric& a, const Metric& b) {
  return a.key == b.key && (a.value == b.value || (std::holds_alternative<double>(a.value) &&
                                                   std::holds_alternative<double>(b.value)));
}

}  // namespace

void MetricHistory::add(Stamp stamp, std::uint64_t run, const MetricSample& sample) {
  Packed packed{.head = {stamp, run, {sample.frame, sample.time, {}, sample.changes}},
                .bytes_before = bytes_added_};
  if (!packed_.empty() &&
      std::ranges::equal(*packed_.back().pattern, sample.metrics, differs_at_most_in_number)) {
    packed.pattern = packed_.back().pattern;
  } else {
    packed.pattern = std::make_shared<std::vector<Metric>>(sample.metrics);
    for (const Metric& metric : sample.metrics) {
      const std::string* text = std::get_if<std::string>(&metric.value);
      bytes_added_ += sizeof metric + metric.key.size() + (text ? text->size() : 0);
    }
  }
  packed.numbers.reserve(sample.metrics.size());
  for (const Metric& metric : sample.metrics) {
    if (const double* number = std::get_if<double>(&metric.value)) packed.numbers.push_back(*number);
  }
  bytes_added_ += sizeof packed + sizeof(double) * sample.metrics.size();
  packed_.push_back(std::move(packed));
  for (; packed_.size() > 1 && bytes_added_ - packed_.front().bytes_before > most_bytes_; packed_.pop_front())
    forgotten_ = packed_.front().head.stamp;
}

void MetricHistory::keep_only_the_last_run() {
  while (!packed_.empty() && packed_.front().head.run != packed_.back().head.run) packed_.pop_front();
}

std::optional<std::vector<MetricHistory::Sample>> MetricHistory::between(Stamp after, Stamp last) const {
  if (after < forgotten_) return std::nullopt;
  std::vector<Sample> found;
  const auto stamp_of = [](const Packed& packed) { return packed.head.stamp; };
  for (auto it = std::ranges::upper_bound(packed_, after, {}, stamp_of); it != packed_.end(); ++it) {
    if (it->head.stamp > last || (found.size() >= samples_at_once && it->head.stamp != found.back().stamp))
      break;
    auto number = it->numbers.begin();
    for (Metric& metric : found.emplace_back(it->head).sample.metrics = *it->pattern) {
      if (std::holds_alternative<double>(metric.value)) metric.value = *number++;
    }
  }
  return found;
}

Stamp MetricHistory::before_newer_half() const {
  const auto newer = std::ranges::partition_point(
      packed_, [this](const Packed& packed) { return bytes_added_ - packed.bytes_before > most_bytes_ / 2; });
  return newer == packed_.begin() ? forgotten_ : (newer - 1)->head.stamp;
}

}  // namespace throng
