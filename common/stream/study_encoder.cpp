#include "stream/study_encoder.h"

#include <algorithm>

#include "base/text.h"
#include "stream/proto_items.h"

namespace throng {

Messages StudyEncoder::news(const Frame& frame) {
  if (!frame.study) return {};
  const bool known = table_ && table_->heading().table == frame.study->table->heading().table;
  if (!known) told_ = repeated_ = 0;
  table_ = frame.study->table;
  run_ = frame.layout->run;
  const std::size_t rows = frame.study->rows();
  return known && rows <= told_ ? Messages{} : encode(std::exchange(told_, rows), rows);
}

Messages StudyEncoder::repeat(std::size_t rows) {
  if (!table_) return {};
  const std::size_t begin = repeated_ < told_ ? repeated_ : 0;
  repeated_ = std::min(told_, begin + rows);
  return encode(begin, repeated_);
}

Messages StudyEncoder::encode(std::size_t begin, std::size_t end) const {
  const StudyHeading& heading = table_->heading();
  // The heading and one row must fit, however many keys there are.
  constexpr std::size_t numbers_bytes = 100;
  const std::size_t text_bytes =
      std::min(size_.max_text_bytes, (size_.max_bytes - numbers_bytes) / (2 * heading.keys.size() + 4) - 3);
  const auto fitted = [&](std::string_view text) { return std::string(shorten(text, text_bytes)); };

  v1::Message message;
  message.set_run(run_);
  v1::Study& study = *message.mutable_study();
  study.set_table(heading.table);
  study.set_name(fitted(heading.name));
  for (const std::string& key : heading.keys) study.add_keys(fitted(key));
  study.set_objective(fitted(heading.objective));
  study.set_maximize(heading.maximise);

  Messages messages;
  do {
    study.clear_trials();
    study.set_first_row(static_cast<std::uint32_t>(begin));
    for (std::size_t bytes = message.ByteSizeLong() + 2; begin < end; ++begin) {
      const TrialRow& row = (*table_)[begin];
      v1::Trial trial;
      trial.set_number(row.number);
      trial.set_design(row.design);
      trial.set_seed(row.seed);
      for (const std::string& value : row.values) trial.add_values(fitted(value));
      trial.set_stage(fitted(row.stage));
      trial.set_status(fitted(row.status));
      if (row.score) trial.set_score(*row.score);
      if (row.design_score) trial.set_design_score(*row.design_score);
      bytes += trial.ByteSizeLong() + 4;
      if (bytes > size_.max_bytes && !study.trials().empty()) break;
      *study.add_trials() = std::move(trial);
    }
    messages.push_back({Topic::Study, message.SerializeAsString()});
  } while (begin < end);
  return messages;
}

}  // namespace throng
