#pragma once

#include <map>

#include "stream/proto_items.h"

namespace throng {

/// What the Study messages so far add up to. Rows may come twice, or out of order. Only this folder's sources
/// include it.
class StudyTables {
 public:
  /// These two throw MalformedMessage.
  void add(const v1::Study& message);
  /// Nothing if the table has not been heard of.
  std::optional<StudyProgress> progress(const v1::StudyProgress& message) const;

 private:
  struct Table {
    std::shared_ptr<TrialTable> rows;
    std::map<std::size_t, TrialRow> early;  // by their places, until those before them have come
  };

  std::deque<Table> tables_;  // a log has one for each time that its study was resumed
};

void put(const StudyProgress& progress, v1::StudyProgress& out);

}  // namespace throng
