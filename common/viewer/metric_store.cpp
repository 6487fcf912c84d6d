#include "viewer/metric_store.h"

#include <algorithm>
#include <cmath>

#include "base/file.h"
#include "base/text.h"

namespace throng {
namespace {

constexpr std::size_t most_keys = 1000;
constexpr std::size_t most_texts = 1000;  // for each key
constexpr std::size_t most_text_bytes = 200;

/// Goes through an entry's values in the order of time.
class Column {
 public:
  explicit Column(const MetricStore::Entry& entry) : entry_(&entry), text_(entry.texts.begin()) {}

  Stamp next_stamp() const {
    return std::min(has_number() ? number().stamp : INT64_MAX, has_text() ? text_->first : INT64_MAX);
  }

  std::string take(Stamp stamp) {
    std::string cell;
    if (has_text() && text_->first == stamp) cell = csv_cell((text_++)->second);
    if (has_number() && number().stamp == stamp) {
      cell = format_number(number().value);
      ++number_;
    }
    return cell;
  }

 private:
  bool has_number() const { return number_ < entry_->numbers.points().size(); }
  bool has_text() const { return text_ != entry_->texts.end(); }
  const Series::Point& number() const { return entry_->numbers.points()[number_]; }

  const MetricStore::Entry* entry_;
  std::size_t number_ = 0;
  std::map<Stamp, std::string>::const_iterator text_;
};

}  // namespace

void MetricStore::add(Stamp stamp, const MetricSample& sample) {
  const std::lock_guard lock(mutex_);
  for (const Metric& metric : sample.metrics) {
    Entry* entry = entry_of(shorten(metric.key, most_text_bytes));
    const double* number = std::get_if<double>(&metric.value);
    if (entry && !number) add_text(*entry, stamp, std::get<std::string>(metric.value));
    if (!entry || !number || !std::isfinite(*number)) continue;
    points_ -= entry->numbers.points().size();
    entry->numbers.add({stamp, *number});
    points_ += entry->numbers.points().size();
    if (entry->numbers.points().size() > most_of_a_key_) thin(entry->numbers);
  }
  std::vector<std::string> changes;
  changes.reserve(sample.changes.size());
  for (const Change& change : sample.changes)
    changes.push_back(change.control.text() + " at step " + std::to_string(change.step));
  if (Entry* entry = changes.empty() ? nullptr : entry_of(changes_key))
    add_text(*entry, stamp, join(changes, "; "));

  if (points_ <= most_points_) return;
  for (Entry& entry : entries_) {
    if (entry.numbers.points().size() > most_points_ / entries_.size() / 4) thin(entry.numbers);
  }
}

void MetricStore::thin(Series& series) {
  points_ -= series.points().size();
  series.thin();
  points_ += series.points().size();
  thinned_ = true;
}

void MetricStore::add(Stamp stamp, const Frame& frame) {
  for (const MetricSample& sample : frame.metrics)
    add(stamp - to_stamp(frame.time) + to_stamp(sample.time), sample);
}

MetricStore::Entry* MetricStore::entry_of(std::string_view key) {
  if (const auto found = by_key_.find(key); found != by_key_.end()) return &entries_[found->second];
  if (entries_.size() == most_keys) return nullptr;
  by_key_.emplace(key, entries_.size());
  return &entries_.emplace_back(Entry{std::string(key)});
}

void MetricStore::add_text(Entry& entry, Stamp stamp, std::string_view text) {
  text = shorten(text, most_text_bytes);
  if (!entry.texts.empty() && entry.texts.rbegin()->second == text) return;
  if (entry.texts.size() == most_texts) entry.texts.erase(entry.texts.begin());
  entry.texts[stamp] = text;
}

void MetricStore::read(FunctionRef<void(const std::vector<Entry>&)> reader) const {
  const std::lock_guard lock(mutex_);
  reader(entries_);
}

bool MetricStore::thinned() const {
  const std::lock_guard lock(mutex_);
  return thinned_;
}

void MetricStore::export_csv(const std::string& path) const {
  AtomicFile file(path);
  const std::lock_guard lock(mutex_);
  std::vector<Column> columns(entries_.begin(), entries_.end());
  file.write("time");
  for (const Entry& entry : entries_) file.write("," + csv_cell(entry.key));
  while (true) {
    file.write("\n");
    Stamp stamp = INT64_MAX;
    for (const Column& column : columns) stamp = std::min(stamp, column.next_stamp());
    if (stamp == INT64_MAX) break;
    file.write(format_number(to_seconds(stamp)));
    for (Column& column : columns) file.write("," + column.take(stamp));
  }
  file.commit();
}

}  // namespace throng
