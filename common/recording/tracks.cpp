#include "recording/tracks.h"

#include <fmt/core.h>

#include <algorithm>
#include <ranges>
#include <utility>

#include "base/file.h"
#include "base/limits.h"
#include "base/text.h"
#include "base/text_file.h"
#include "recording/scenery.h"
#include "recording/unit_clues.h"

namespace throng {

void TrackWriter::write(const Frame& frame) {
  if (run_ == 0) begin(frame);
  if (std::exchange(run_, frame.layout->run) != frame.layout->run) {
    frame_offset_ = next_frame_;
    id_offset_ = next_id_;
  }
  next_frame_ = frame_offset_ + frame.index + 1;
  if (frame.agents->size() > 0) next_id_ = std::max(next_id_, id_offset_ + frame.agents->id.back() + 1);
  write_rows(frame, {frame_offset_ + frame.index, id_offset_});
}

void TrackWriter::finish() {
  if (run_ == 0)
    begin({.layout = std::make_shared<const Layout>(), .agents = std::make_shared<const Agents>()});
  end();
}

TrackReader::TrackReader(const std::string& path)
    : Recording(path), layout_{.run = new_run_id(), .name = as_utf8(stem_of(path))} {}

TrackReader::Row TrackReader::row_of(std::string_view id, std::string_view frame, std::string_view x,
                                     std::string_view y) {
  return {parse_integer(frame, {0, 1e12}),
          static_cast<std::uint32_t>(parse_integer(id, {0, UINT32_MAX})),
          {parse_number(x, limits::coordinates), parse_number(y, limits::coordinates)}};
}

void TrackReader::index(const ReadOptions& options) {
  const auto key = [](const Row& row) { return std::pair(row.frame, row.id); };
  rows_.sort(key);
  if (options.fps) own_fps_ = options.fps;
  unit_ = settle_unit(options);
  if (!own_fps_) throw Unsaid(name(), true, false);
  layout_.fps = *own_fps_;

  std::optional<Row> before;
  std::optional<Row> twice;
  for (const Row row : rows_) {
    if (!twice && before && key(*before) == key(row)) twice = row;
    layout_.bounds.add(in_metres(row).position);
    before = row;
  }
  if (layout_.bounds.longer_side() > limits::extent) {
    throw_at(
        name(), 0,
        fmt::format(
            "the tracks lie {:.0f} km apart, and the limit is {:.0f} km; does some row hold a placeholder?",
            layout_.bounds.longer_side() / 1000, limits::extent / 1000));
  }
  if (twice) {
    skipped(0, fmt::format("some agents are twice in a frame, such as {} in frame {}; the first row counts",
                           twice->id, twice->frame));
  }
  share_layout();
}

LengthUnit TrackReader::settle_unit(const ReadOptions& options) {
  const std::optional<LengthUnit> given = options.unit ? options.unit : options.unit_if_silent;
  if (given && own_unit_ && given != own_unit_) {
    problems_to_note().warn(
        0, fmt::format("the file says that it is in {}, not {}; it is read as {}", own_unit_->name,
                       given->name, options.unit.value_or(*own_unit_).name));
  }
  if (options.unit) return *options.unit;
  if (own_unit_) return *own_unit_;
  if (options.unit_if_silent) return *options.unit_if_silent;
  if (rows_.empty()) return units::metres;

  UnitClues clues;
  for (const Row row : rows_) clues.add(row.id, row.frame, row.position, row.z);
  const std::optional<UnitClues::Verdict> verdict = clues.verdict(own_fps_);
  if (!verdict) throw Unsaid(name(), !own_fps_, true);
  problems_to_note().warn(
      0, fmt::format("the file does not say its unit; it is read as {}, in which {}. --unit settles it",
                     verdict->unit.name, verdict->reason));
  return verdict->unit;
}

TrackReader::Row TrackReader::in_metres(Row row) const {
  row.position = row.position / unit_.per_metre;
  for (float* length : {&row.z, &row.radius, &row.half_width}) *length /= static_cast<float>(unit_.per_metre);
  return row;
}

void TrackReader::use_scenery(const Layout& scenery) {
  set_scenery(layout_, scenery);
  share_layout();
}

void TrackReader::share_layout() {
  layout_.origin = origin_for(layout_.bounds);
  shared_layout_ = std::make_shared<const Layout>(layout_);
  surfaces_ = surfaces_by_bounds(layout_.surfaces);
}

// The highest one that is not above the row's height, which in JuPedSim is that of the body and in an
// experiment that of the head. Off all surfaces, one that is near will do.
std::int32_t TrackReader::surface_under(const Row& row) const {
  if (layout_.surfaces.size() == 1) return 0;
  std::int32_t best = -1;
  double least_cost = infinity;
  surfaces_.for_each_in(Box::around(row.position, 0.01), [&](const SegmentTree::Item& item) {
    const SurfaceShape& surface = layout_.surfaces[item.id];
    const double above = row.z - surface.plane.height_at(row.position);
    const double cost = std::max(above, -10 * above) + (surface.region.contains(row.position) ? 0 : 1.5);
    if (cost >= least_cost) return;
    least_cost = cost;
    best = static_cast<std::int32_t>(item.id);
  });
  return best;
}

std::optional<Frame> TrackReader::next(const std::stop_token& stop) {
  if (cursor_ == rows_.size()) set_state(SourceState::Ended);
  if (cursor_ == rows_.size() || stop.stop_requested()) return std::nullopt;
  const std::int64_t index = rows_[cursor_].frame;
  Agents agents;
  for (; cursor_ < rows_.size() && rows_[cursor_].frame == index; ++cursor_) {
    const Row row = in_metres(rows_[cursor_]);
    if (!agents.id.empty() && agents.id.back() == row.id) continue;
    agents.id.push_back(row.id);
    agents.position.push_back(row.position);
    if (has_.z) agents.z.push_back(row.z);
    if (!layout_.surfaces.empty()) agents.surface.push_back(surface_under(row));
    if (has_.heading) agents.heading.push_back(row.heading);
    if (has_.shape) agents.radius.push_back(row.radius);
    if (has_.shape) agents.half_width.push_back(row.half_width);
  }
  const double time = std::min(static_cast<double>(index) / layout_.fps, limits::seconds);
  stamp_ = to_stamp(time);
  return Frame{shared_layout_, index, time, std::make_shared<const Agents>(std::move(agents))};
}

std::optional<StampRange> TrackReader::range() {
  if (rows_.empty()) return std::nullopt;
  return StampRange{stamp_of(rows_.front()), stamp_of(rows_.back())};
}

void TrackReader::seek(Stamp stamp) {
  const auto places = std::views::iota(std::size_t{0}, rows_.size());
  const auto earlier = [&](std::size_t place) { return stamp_of(rows_[place]) < stamp; };
  cursor_ = static_cast<std::size_t>(std::ranges::partition_point(places, earlier) - places.begin());
  set_state(SourceState::Connected);
}

}  // namespace throng
