#include "recording/scenery.h"

#include <fmt/core.h>

#include "base/file.h"
#include "base/limits.h"
#include "base/text.h"
#include "base/text_file.h"
#include "geometry/wkt.h"
#include "scenario/building.h"
#include "scenario/format.h"
#include "scenario/jupedsim/report_areas.h"
#include "scenario/load.h"

namespace throng {
namespace {

Layout scenery_of_report(const std::string& path, std::string_view text) {
  XmlDocument document;
  Problems problems(path);
  std::string geometry;
  std::vector<jupedsim::ReportArea> areas;
  ElementReader::visit(document.parse_with_one_root(text, path), problems, [&](ElementReader& root) {
    geometry = jupedsim::read_report_geometry(root);
    areas = jupedsim::read_report_areas(root);
    root.skip();
  });
  problems.throw_if_errors();
  Layout layout =
      geometry.empty()
          ? Layout{}
          : scenery_of(parse_jupedsim_geometry(read_text(geometry, limits::scenario_bytes), geometry));
  for (const jupedsim::ReportArea& area : areas) {
    if (!area.gauge.corners.empty()) layout.gauges.push_back(area.gauge);
  }
  return layout;
}

std::vector<ZoneShape> zones_of(const Scenario& scenario) {
  std::vector<ZoneShape> zones;
  zones.reserve(scenario.treads.size() + scenario.changers.size());
  for (const Treads& treads : scenario.treads)
    zones.push_back({ZoneShape::Kind::Treads, treads.area, treads.surface,
                     static_cast<std::uint32_t>(treads.count), treads.upward_degrees});
  for (const TargetChanger& changer : scenario.changers)
    zones.push_back({ZoneShape::Kind::Changer, changer.area, changer.surface});
  if (!scenario.teleporter) return zones;
  const Box bounds = scenario.bounds();
  for (const double x : {scenario.teleporter->min, scenario.teleporter->max})
    zones.push_back({ZoneShape::Kind::Teleporter, {{x, bounds.min.y}, {x, bounds.max.y}}});
  return zones;
}

}  // namespace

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
  layout.gauges.assign(scenario.gauges.begin(), scenario.gauges.end());
  layout.zones = zones_of(scenario);
  return layout;
}

Layout scenery_from_wkt(const std::string& wkt) {
  Layout layout;
  for (const Region& region : regions_from_wkt(wkt)) {
    layout.bounds.add(bounds_of(region.outline));
    layout.surfaces.push_back({.kind = "floor", .region = region});
    region.for_each_edge([&](const Segment& edge) {
      layout.walls.push_back({static_cast<std::uint32_t>(layout.walls.size()), edge});
    });
  }
  return layout;
}

Layout load_scenery(const std::string& path) {
  const std::string text = read_text(path, limits::scenario_bytes);
  const ScenarioFormat format = format_of(text);
  if (format == ScenarioFormat::Wkt || format == ScenarioFormat::Unknown) {
    try {
      Layout layout = scenery_from_wkt(text);
      if (!layout.surfaces.empty()) return layout;
    } catch (const InputError&) {
      // What GEOS says would not help someone who named the wrong file.
    }
    throw_at(path, 0,
             "this is neither XML nor a walkable area in WKT, such as POLYGON ((0 0, 4 0, 4 2, 0 0))");
  }
  if (format == ScenarioFormat::JpsReport) return scenery_of_report(path, text);
  if (format == ScenarioFormat::Geometry) return scenery_of(parse_jupedsim_geometry(text, path));
  Problems problems(path);
  return scenery_of(parse_scenario(text, problems));
}

void set_scenery(Layout& layout, const Layout& scenery) {
  layout.bounds.add(scenery.bounds);
  layout.surfaces = scenery.surfaces;
  layout.doors = scenery.doors;
  layout.walls = scenery.walls;
  layout.gauges = scenery.gauges;
  layout.zones = scenery.zones;
  layout.targets = scenery.targets;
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
