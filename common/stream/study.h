#pragma once

#include <cstdint>
#include <deque>
#include <memory>
#include <mutex>
#include <optional>
#include <string>
#include <vector>

// What a study tells its viewers, as plain data. proto/throng/v1/stream.proto describes each field.
namespace throng {

struct StudyHeading {
  std::uint64_t table = 0;
  std::string name;
  std::vector<std::string> keys;
  std::string objective;
  bool maximise = false;

  bool is_better(double score, double other) const { return maximise ? score > other : score < other; }

  bool operator==(const StudyHeading&) const = default;
};

struct TrialRow {
  std::uint32_t number = 0;
  std::uint32_t design = 0;
  std::uint64_t seed = 0;
  std::vector<std::string> values;
  std::string stage;
  std::string status;
  std::optional<double> score;
  std::optional<double> design_score;

  bool operator==(const TrialRow&) const = default;
};

/// The finished trials, in the order in which they finished. It only grows and its rows never change or move,
/// so frames share it and each notes how long it was. Any thread may use it.
class TrialTable {
 public:
  explicit TrialTable(StudyHeading heading) : heading_(std::move(heading)) {}

  const StudyHeading& heading() const { return heading_; }

  void add(TrialRow row) {
    const std::lock_guard lock(mutex_);
    rows_.push_back(std::move(row));
  }

  std::size_t size() const {
    const std::lock_guard lock(mutex_);
    return rows_.size();
  }

  const TrialRow& operator[](std::size_t index) const {
    const std::lock_guard lock(mutex_);
    return rows_[index];
  }

 private:
  const StudyHeading heading_;
  mutable std::mutex mutex_;
  std::deque<TrialRow> rows_;
};

struct StudyProgress {
  std::shared_ptr<const TrialTable> table;
  std::uint32_t done = 0;
  std::uint32_t total = 0;
  std::optional<double> seconds_left;
  std::uint32_t shown_trial = 0;
  std::uint32_t best_trial = 0;
  std::optional<double> best_score;

  /// Those of the table that belong to this moment. Fewer than `done` while datagrams are missing.
  std::size_t rows() const { return std::min<std::size_t>(done, table->size()); }
  /// Null if it has not finished.
  const TrialRow* find(std::uint32_t trial) const;
  /// Such as "120 of 500 trials, about 3 min left".
  std::string text() const;
};

/// Such as "width=1.2, model=gcfm".
std::string describe_design(const std::vector<std::string>& keys, const std::vector<std::string>& values);
/// The same, and then the seed.
std::string describe_trial(const std::vector<std::string>& keys, const TrialRow& trial);

}  // namespace throng
