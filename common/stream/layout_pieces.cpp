#include "stream/layout_pieces.h"

#include <algorithm>

#include "base/containers.h"
#include "base/limits.h"

namespace throng {
namespace {

constexpr std::uint32_t max_pieces = 1'000'000;
constexpr std::size_t max_items = 4 * (limits::walls + limits::targets);

}  // namespace

void LayoutPieces::add(const v1::Reset& reset) {
  const Provenance told{reset.version(), reset.commit(), reset.model(), reset.seed()};
  if (told != provenance_) joined_.reset();
  provenance_ = told;
}

void LayoutPieces::add(const v1::Scenario& scenario) {
  require(scenario.piece() < scenario.pieces() && scenario.pieces() <= max_pieces);
  require(Range{limits::min_fps, limits::max_fps}.contains(scenario.fps()));
  const bool newer = scenario.revision() > revision_received_;
  if (scenario.revision() < revision_received_ || (!newer && pieces_.contains(scenario.piece()))) return;

  Layout piece{.name = scenario.name(),
               .fps = scenario.fps(),
               .timed = !scenario.untimed(),
               .colour_by = scenario.colour_by()};
  std::vector<SurfaceStretch> stretches;
  append_all(stretches, scenario.surfaces());
  append_all(piece.doors, scenario.doors());
  if (scenario.has_bounds()) piece.bounds = get(scenario.bounds());
  append_all(piece.walls, scenario.walls());
  append_all(piece.targets, scenario.targets());
  append_all(piece.gauges, scenario.gauges());
  append_all(piece.zones, scenario.zones());
  append_all(piece.groups, scenario.groups());
  piece.provenance.definition = scenario.definition();

  if (newer) {
    revision_received_ = scenario.revision();
    pieces_.clear();
    items_ = bytes_ = 0;
  }
  items_ += piece.walls.size() + piece.targets.size() + piece.groups.size() + piece.doors.size() +
            piece.gauges.size() + piece.zones.size() + stretches.size();
  bytes_ += scenario.ByteSizeLong() + sizeof piece;
  require(items_ <= max_items && bytes_ <= 4 * limits::scenario_bytes);
  expected_ = scenario.pieces();
  pieces_.emplace(scenario.piece(), std::pair(std::move(piece), std::move(stretches)));
  joined_.reset();
}

std::shared_ptr<const Layout> LayoutPieces::layout(Vec2 origin, double fps) {
  if (joined_ && joined_->origin == origin) return joined_;
  next_revision_ = std::max(next_revision_, revision_received_);
  Layout all{
      .run = run_, .revision = next_revision_++, .fps = fps, .origin = origin, .provenance = provenance_};
  std::vector<SurfaceStretch> stretches;
  for (const auto& [number, contents] : pieces_) {
    const Layout& piece = contents.first;
    append(stretches, contents.second);
    append(all.doors, piece.doors);
    all.colour_by = piece.colour_by;
    all.name = piece.name;
    all.fps = piece.fps;
    all.timed = piece.timed;
    all.bounds = piece.bounds;
    append(all.walls, piece.walls);
    append(all.targets, piece.targets);
    append(all.gauges, piece.gauges);
    append(all.zones, piece.zones);
    append(all.groups, piece.groups);
    all.provenance.definition += piece.provenance.definition;
  }
  // These are referred to by their place, which a missing piece would shift.
  if (pieces_.size() == expected_) {
    all.surfaces = join_stretches(stretches);
  } else {
    all.doors.clear();
  }
  if (!std::ranges::is_sorted(all.walls, {}, &WallShape::id))
    std::ranges::sort(all.walls, {}, &WallShape::id);
  joined_ = std::make_shared<const Layout>(std::move(all));
  return joined_;
}

}  // namespace throng
