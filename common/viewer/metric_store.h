#pragma once

#include <map>
#include <mutex>

#include "viewer/series.h"

namespace throng {

/// All metrics of a stream, in bounded memory. One thread adds while another reads.
class MetricStore {
 public:
  struct Entry {
    std::string key;
    Series numbers;
    std::map<Stamp, std::string> texts;  ///< Each time that it changed.
  };

  /// The controls that changed the run are kept as texts under this key.
  static constexpr std::string_view changes_key = "change";

  explicit MetricStore(std::size_t most_points = 8'000'000) : most_points_(most_points) {}

  /// For a stream that has no end. Before the first value.
  void limit_each_key(std::size_t points) { most_of_a_key_ = points; }

  void add(Stamp stamp, const MetricSample& sample);

  /// Those that a frame with this stamp brings.
  void add(Stamp stamp, const Frame& frame);

  /// In the order in which the keys first came.
  void read(FunctionRef<void(const std::vector<Entry>&)> reader) const;

  /// Whether some points had to go.
  bool thinned() const;

  /// A row for each time and a column for each key.
  void export_csv(const std::string& path) const;

 private:
  Entry* entry_of(std::string_view key);
  void thin(Series& series);
  static void add_text(Entry& entry, Stamp stamp, std::string_view text);

  const std::size_t most_points_;
  std::size_t most_of_a_key_ = SIZE_MAX;
  mutable std::mutex mutex_;
  std::vector<Entry> entries_;
  std::map<std::string, std::size_t, std::less<>> by_key_;
  std::size_t points_ = 0;
  bool thinned_ = false;
};

}  // namespace throng
