#include "stream/frame_parts.h"

#include <algorithm>
#include <utility>

#include "base/containers.h"
#include "base/limits.h"

namespace throng {
namespace {

constexpr std::uint32_t max_parts = 2'000'000;

}  // namespace

FrameParts::FrameParts(std::int64_t index, const v1::Timestep& timestep)
    : index_(index), time_(timestep.time()), expected_(timestep.parts()), predicted_(timestep.predicted()) {
  require(Range{0, limits::seconds}.contains(time_) && expected_ <= max_parts);
}

void FrameParts::add(v1::Message& message) {
  require(message.part() <= expected_);
  if (parts_.contains(message.part())) return;

  // A part of a kind that a later Throng added still counts towards the whole.
  Part part;
  if (message.has_position()) read_position(*message.mutable_position(), part);
  part.items.removed.assign(message.remove().id().begin(), message.remove().id().end());
  append_all(part.items.lines, message.draw().lines());
  if (message.has_doors())
    part.items.closed_doors.emplace(message.doors().closed().begin(), message.doors().closed().end());
  if (message.has_camera()) part.items.camera = get(message.camera());
  if (message.has_excerpt()) {
    require(!std::exchange(has_excerpt_, true));
    part.items.excerpt = std::make_shared<const Excerpt>(get(message.excerpt()));
  }
  if (message.has_overlay()) part.overlay = get(message.overlay());

  items_ += part.columns.id.size() + part.items.removed.size() + part.items.lines.size() +
            part.items.moved_walls.size() + (part.overlay ? part.overlay->marks.size() : 0) +
            message.doors().closed_size() + sizeof part / sizeof(Vec2);
  require(items_ <= 2 * limits::agents + limits::walls + limits::drawn_lines);
  parts_.emplace(message.part(), std::move(part));
}

void FrameParts::read_position(v1::Position& position, Part& part) {
  append_all(part.items.moved_walls, position.moved_walls());
  if (!position.has_origin()) return;
  const Vec2 origin = get(position.origin());
  require(origin == origin_.value_or(origin));
  origin_ = origin;
  part.covers = {position.covers_first(), position.covers_last()};
  if (position.id().empty()) return;

  std::uint64_t id = 0;
  part.columns.id.reserve(position.id().size());
  for (const std::uint32_t step : position.id()) {
    id += step;
    require(id <= UINT32_MAX && (step > 0 || part.columns.id.empty()));
    part.columns.id.push_back(static_cast<std::uint32_t>(id));
  }
  std::array<bool, Columns::Count> present{};
  for (std::size_t c = 0; c < Columns::Count; ++c) {
    const auto& column = column_of(position, c);
    present[c] = !column.empty();
    require(column.size() == position.id().size() || (!present[c] && c > Columns::Y));
    part.columns.values[c].assign(column.begin(), column.end());
  }
  require(present == present_.value_or(present));
  present_ = present;
}

Columns FrameParts::columns() const {
  Columns all;
  for (const auto& [number, part] : parts_) {
    if (part.columns.id.empty()) continue;
    require(all.id.empty() || all.id.back() < part.columns.id.front());
    append(all.id, part.columns.id);
    for (std::size_t c = 0; c < Columns::Count; ++c) append(all.values[c], part.columns.values[c]);
  }
  return all;
}

Frame FrameParts::frame() const {
  Frame frame{.index = index_, .time = time_};
  std::shared_ptr<Overlay> joined;
  for (const auto& [number, part] : parts_) {
    if (part.overlay && joined && joined->kind == part.overlay->kind && joined->name == part.overlay->name) {
      append(joined->marks, part.overlay->marks);
    } else if (part.overlay) {
      frame.overlays.push_back(joined = std::make_shared<Overlay>(*part.overlay));
    }
    append(frame.removed, part.items.removed);
    append(frame.moved_walls, part.items.moved_walls);
    append(frame.lines, part.items.lines);
    if (part.items.camera) frame.camera = part.items.camera;
    if (part.items.excerpt) frame.excerpt = part.items.excerpt;
    if (part.items.closed_doors)
      append(frame.closed_doors ? *frame.closed_doors : frame.closed_doors.emplace(),
             *part.items.closed_doors);
  }
  if (frame.closed_doors) std::ranges::sort(*frame.closed_doors);
  std::ranges::sort(frame.moved_walls, {}, &WallShape::id);
  return frame;
}

void FrameParts::patch(Frame& frame, Columns& columns, const Frame& before) const {
  std::vector<WallShape> walls;
  std::ranges::set_union(frame.moved_walls, before.moved_walls, std::back_inserter(walls), {}, &WallShape::id,
                         &WallShape::id);
  frame.moved_walls = std::move(walls);
  if (!frame.camera) frame.camera = before.camera;
  if (!frame.closed_doors) frame.closed_doors = before.closed_doors;
  if (frame.lines.empty()) {
    std::ranges::copy_if(before.lines, std::back_inserter(frame.lines),
                         [this](const DrawnLine& line) { return line.last_frame >= index_; });
  }

  std::map<std::uint32_t, std::uint32_t> first_by_last_covered;
  for (const auto& [number, part] : parts_) {
    if (part.covers) first_by_last_covered.emplace(part.covers->second, part.covers->first);
  }
  std::ranges::sort(frame.removed);
  const auto only_missing = [&](std::uint32_t id) {
    const auto cover = first_by_last_covered.lower_bound(id);
    return (cover == first_by_last_covered.end() || id < cover->second) &&
           !std::ranges::binary_search(frame.removed, id) && !std::ranges::binary_search(columns.id, id);
  };

  const Columns old = Columns::from(*before.agents, frame.layout->origin);
  std::array<bool, Columns::Count> wanted{};
  for (std::size_t c = 0; c < Columns::Count; ++c)
    wanted[c] = present_ ? (*present_)[c] : !old.values[c].empty();
  Columns merged;
  std::size_t row = 0;
  for (std::size_t old_row = 0; old_row < old.id.size(); ++old_row) {
    if (!only_missing(old.id[old_row])) continue;
    while (row < columns.id.size() && columns.id[row] < old.id[old_row])
      merged.append(columns, row++, wanted);
    merged.append(old, old_row, wanted);
  }
  while (row < columns.id.size()) merged.append(columns, row++, wanted);
  columns = std::move(merged);
}

}  // namespace throng
