#include "recording/scenery.h"

#include <fmt/core.h>

#include "base/file.h"
#include "base/limits.h"
#include "base/text.h"
#include "base/text_file.h"
#include "scenario/building.h"
#include "scenario/load.h"

namespace throng {

Layout scenery_of(const Scenario& scenario) {
  Layout layout{.run = new_run_id(), .bounds = scenario.bounds()};
  layout.origin = origin_for(layout.bounds);
  for (const Surface& surface : scenario.surfaces) {
    layout.surfaces.push_back({surface.name, surface_kind_names()[static_cast<std::size_t>(surface.kind)],
                               surface.region, surface.plane});
  }
  for (const Door& door : scenario.doors)
    layout.doors.push_back({door.name, door.segment, door.sides, door.leaf});
  for (const Wall& wall : all_walls(scenario)) {
    layout.walls.push_back({static_cast<std::uint32_t>(layout.walls.size()), wall.segment, wall.height,
                            wall.visible, wall.surface});
  }
  for (const Target& target : scenario.targets) {
    const auto kind = target.kind == TargetKind::Queue      ? TargetShape::Kind::Queue
                      : target.kind == TargetKind::Waypoint ? TargetShape::Kind::Waypoint
                                                            : TargetShape::Kind::Exit;
    const bool is_disc = target.area.empty() && target.kind != TargetKind::Outside;
    layout.targets.push_back({kind, target.name, target.centre, is_disc ? target.radius : 0,
                              target.facing_degrees, target.surface, target.area});
  }
  return layout;
}

Layout load_scenery(const std::string& path) {
  const std::string text = lower_case(read_text(path, limits::scenario_bytes));
  Problems problems(path);
  const bool is_geometry = text.find("<geometry") < std::min(text.find("<scenario"), text.find("<jupedsim"));
  return scenery_of(is_geometry ? load_jupedsim_geometry(path) : load_scenario(problems));
}

void set_scenery(Layout& layout, const Layout& scenery) {
  layout.bounds.add(scenery.bounds);
  layout.surfaces = scenery.surfaces;
  layout.doors = scenery.doors;
  layout.walls = scenery.walls;
}

void add_geometry_file(std::string_view named, Layout& layout, Problems& problems) {
  const std::string path = with_slashes(named);
  const std::string as_named = path_within(folder_of(problems.file()), path);
  const std::string beside = path_within(folder_of(problems.file()), path.substr(path.rfind('/') + 1));
  try {
    set_scenery(layout, load_scenery(!is_file(as_named) && is_file(beside) ? beside : as_named));
  } catch (const InputError& error) {
    problems.warn(0, fmt::format("its geometry is left out: {}", split(error.what(), "\n").front()));
  }
}

}  // namespace throng
