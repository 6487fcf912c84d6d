#include "stream/encoder.h"

#include <google/protobuf/descriptor.pb.h>
#include <google/protobuf/wire_format_lite.h>

#include "base/text.h"
#include "stream/position_writer.h"
#include "stream/study_tables.h"

namespace throng {
namespace {

using google::protobuf::internal::WireFormatLite;

/// The most that the envelope, and the fields of a body that are no list items, can take.
constexpr std::size_t overhead_bytes = 130;

v1::Message envelope(std::uint64_t run, std::int64_t frame = 0) {
  v1::Message message;
  message.set_run(run);
  message.set_frame(frame);
  return message;
}

Topic topic_of(const v1::Message& message) {
  if (message.has_overlay()) return Topic::Overlay;
  if (message.has_excerpt()) return Topic::Position;
  return static_cast<Topic>(message.body_case() - v1::Message::kReset);
}

Messages serialised(const std::vector<v1::Message>& messages) {
  Messages result;
  result.reserve(messages.size());
  for (const v1::Message& message : messages)
    result.push_back({topic_of(message), message.SerializeAsString()});
  return result;
}

std::string fitted(std::string_view text, MessageSize size) {
  return std::string(shorten(text, size.max_text_bytes));
}

// Only some items have text.
template <class Item>
void fit_text(Item& item, MessageSize size) {
  if constexpr (requires { item.name(); }) item.set_name(fitted(item.name(), size));
  if constexpr (requires { item.kind().size(); }) item.set_kind(fitted(item.kind(), size));
  if constexpr (requires { item.action(); }) item.set_value(fitted(item.value(), size));
  if constexpr (requires { item.router(); }) {
    item.set_router(fitted(item.router(), size));
    item.set_final_goal(fitted(item.final_goal(), size));
  }
  if constexpr (requires { item.key(); }) {
    item.set_key(fitted(item.key(), size));
    if (item.has_text()) item.set_text(fitted(item.text(), size));
  }
}

/// Fills copies of a blank message with list items, starting another whenever one is full.
class Packer {
 public:
  Packer(std::vector<v1::Message>& messages, v1::Message blank, MessageSize size)
      : messages_(messages), blank_(std::move(blank)), size_(size) {}

  v1::Message& with_room_for(std::size_t bytes) {
    if (bytes > room_) {
      messages_.push_back(blank_);
      room_ = capacity();
    }
    room_ -= std::min(bytes, room_);
    return messages_.back();
  }

  /// `list` picks the repeated field of a message.
  template <class Item, class List>
  void add_all(const std::vector<Item>& items, List list) {
    for (const Item& item : items) {
      typename std::remove_pointer_t<decltype(list(blank_))>::value_type coded;
      put(item, coded);
      fit_text(coded, size_);
      *list(with_room_for(1 + WireFormatLite::MessageSize(coded)))->Add() = std::move(coded);
    }
  }

  std::size_t capacity() const { return size_.max_bytes - overhead_bytes - blank_.ByteSizeLong(); }

 private:
  std::vector<v1::Message>& messages_;
  v1::Message blank_;
  MessageSize size_;
  std::size_t room_ = 0;
};

v1::Message reset_message(const Layout& layout, MessageSize size) {
  v1::Message message = envelope(layout.run);
  v1::Reset& reset = *message.mutable_reset();
  reset.set_version(fitted(layout.provenance.version, size));
  reset.set_commit(fitted(layout.provenance.commit, size));
  reset.set_model(fitted(layout.provenance.model, size));
  reset.set_seed(layout.provenance.seed);
  return message;
}

std::vector<v1::Message> scenario_pieces(const Layout& layout, MessageSize size,
                                         std::string_view definition) {
  v1::Message blank = envelope(layout.run);
  v1::Scenario& header = *blank.mutable_scenario();
  header.set_revision(layout.revision);
  header.set_name(fitted(layout.name, size));
  header.set_colour_by(std::string(shorten(layout.colour_by, 20)));
  header.set_fps(layout.fps);
  header.set_untimed(!layout.timed);
  if (!layout.bounds.empty()) put(layout.bounds, *header.mutable_bounds());

  std::vector<v1::Message> pieces;
  Packer packer(pieces, blank, size);
  packer.with_room_for(1);
  packer.add_all(layout.groups, [](v1::Message& m) { return m.mutable_scenario()->mutable_groups(); });
  packer.add_all(layout.walls, [](v1::Message& m) { return m.mutable_scenario()->mutable_walls(); });
  packer.add_all(layout.targets, [](v1::Message& m) { return m.mutable_scenario()->mutable_targets(); });
  packer.add_all(cut_into_stretches(layout.surfaces),
                 [](v1::Message& m) { return m.mutable_scenario()->mutable_surfaces(); });
  packer.add_all(layout.doors, [](v1::Message& m) { return m.mutable_scenario()->mutable_doors(); });
  packer.add_all(layout.gauges, [](v1::Message& m) { return m.mutable_scenario()->mutable_gauges(); });
  packer.add_all(layout.zones, [](v1::Message& m) { return m.mutable_scenario()->mutable_zones(); });
  while (!definition.empty()) {
    const std::string_view slice = definition.substr(0, packer.capacity());
    packer.with_room_for(slice.size()).mutable_scenario()->mutable_definition()->append(slice);
    definition.remove_prefix(slice.size());
  }
  for (std::uint32_t i = 0; i < pieces.size(); ++i) {
    pieces[i].mutable_scenario()->set_piece(i);
    pieces[i].mutable_scenario()->set_pieces(static_cast<std::uint32_t>(pieces.size()));
  }
  return pieces;
}

// The end of the rows from `begin` on that fit into `room` bytes.
std::size_t rows_that_fit(const Columns& columns, std::size_t begin, std::size_t room) {
  constexpr std::size_t largest_row = 5 * (Columns::Count + 1);
  if (room >= 4096 * largest_row) return std::min(columns.id.size(), begin + room / largest_row);
  std::size_t end = begin;
  for (std::size_t bytes = 0; end < columns.id.size(); ++end) {
    bytes += WireFormatLite::UInt32Size(columns.id[end] - (end > begin ? columns.id[end - 1] : 0));
    for (const auto& column : columns.values)
      bytes += column.empty() ? 0 : WireFormatLite::SInt32Size(column[end]);
    if (bytes > room) break;
  }
  return end;
}

// They are the first parts of a frame.
Messages encode_positions(v1::Message message, const Columns& columns, Vec2 origin, MessageSize size) {
  const std::vector<std::uint32_t>& id = columns.id;
  v1::Position& position = *message.mutable_position();
  put(origin, *position.mutable_origin());
  Messages parts;
  std::size_t begin = 0;
  do {
    const std::size_t end = rows_that_fit(columns, begin, size.max_bytes - overhead_bytes);
    message.set_part(message.part() + 1);
    position.set_covers_first(begin == 0 ? 0 : id[begin]);
    position.set_covers_last(end == id.size() ? UINT32_MAX : id[end] - 1);
    parts.push_back({Topic::Position, with_rows(message, columns, begin, end)});
    begin = end;
  } while (begin < id.size());
  return parts;
}

void add_overlay(std::vector<v1::Message>& parts, const v1::Message& blank, const Overlay& overlay,
                 Vec2 origin, MessageSize size) {
  constexpr std::size_t largest_mark = 29;
  const std::size_t at_once = (size.max_bytes - overhead_bytes - size.max_text_bytes) / largest_mark;
  for (std::size_t begin = 0; begin == 0 || begin < overlay.marks.size(); begin += at_once) {
    v1::Overlay& out = *parts.emplace_back(blank).mutable_overlay();
    put(overlay, begin, std::min(begin + at_once, overlay.marks.size()), origin, out);
    fit_text(out, size);
  }
}

}  // namespace

Messages encode_layout(const Layout& layout, const Layout* before, MessageSize size, bool with_definition) {
  std::vector<v1::Message> messages =
      scenario_pieces(layout, size, with_definition ? std::string_view(layout.provenance.definition) : "");
  if (!before || before->run != layout.run || before->provenance.version != layout.provenance.version) {
    messages.insert(messages.begin(), reset_message(layout, size));
  }
  return serialised(messages);
}

Messages encode_metrics(std::uint64_t run, const MetricSample& sample, MessageSize size) {
  v1::Message blank = envelope(run, sample.frame);
  blank.mutable_metrics()->set_time(sample.time);
  std::vector<v1::Message> messages;
  Packer packer(messages, blank, size);
  packer.add_all(sample.metrics, [](v1::Message& m) { return m.mutable_metrics()->mutable_metrics(); });
  packer.add_all(sample.changes, [](v1::Message& m) { return m.mutable_metrics()->mutable_changes(); });
  return serialised(messages);
}

Messages encode_frame(const Frame& frame, MessageSize size, Predictor* predictor) {
  const v1::Message blank = envelope(frame.layout->run, frame.index);
  std::vector<v1::Message> messages = {blank};
  v1::Timestep& timestep = *messages.front().mutable_timestep();
  timestep.set_time(frame.time);
  timestep.set_predicted(predictor && predictor->primed());

  if (frame.study) put(*frame.study, *timestep.mutable_study());
  if (frame.study)
    size.max_bytes -= timestep.study().ByteSizeLong() + 2;  // each datagram repeats the timestep
  Columns columns = Columns::from(*frame.agents, frame.layout->origin);
  if (predictor) predictor->subtract(columns);
  Messages positions = encode_positions(blank, columns, frame.layout->origin, size);
  if (frame.excerpt) put(*frame.excerpt, *messages.emplace_back(blank).mutable_excerpt());
  Packer(messages, blank, size).add_all(frame.moved_walls, [](v1::Message& m) {
    return m.mutable_position()->mutable_moved_walls();
  });
  Packer removals(messages, blank, size);
  for (const std::uint32_t id : frame.removed) removals.with_room_for(5).mutable_remove()->add_id(id);
  Packer(messages, blank, size).add_all(frame.lines, [](v1::Message& m) {
    return m.mutable_draw()->mutable_lines();
  });
  if (frame.closed_doors) {
    Packer doors(messages, blank, size);
    doors.with_room_for(1).mutable_doors();
    for (const std::uint32_t door : *frame.closed_doors)
      doors.with_room_for(5).mutable_doors()->add_closed(door);
  }
  if (frame.camera) put(*frame.camera, *messages.emplace_back(blank).mutable_camera());
  for (const auto& overlay : frame.overlays)
    add_overlay(messages, blank, *overlay, frame.layout->origin, size);

  auto parts = static_cast<std::uint32_t>(positions.size());
  for (std::size_t i = 1; i < messages.size(); ++i) messages[i].set_part(++parts);
  messages.front().mutable_timestep()->set_parts(parts);
  Messages all = serialised(messages);
  all.insert(all.begin() + 1, std::make_move_iterator(positions.begin()),
             std::make_move_iterator(positions.end()));
  return all;
}

Encoded encode_end(std::uint64_t run) {
  v1::Message message = envelope(run);
  message.mutable_end();
  return {Topic::End, message.SerializeAsString()};
}

std::string_view schema_name() {
  return v1::Message::descriptor()->full_name();
}

std::string schema_descriptor() {
  google::protobuf::FileDescriptorSet set;
  v1::Message::descriptor()->file()->CopyTo(set.add_file());
  return set.SerializeAsString();
}

}  // namespace throng
