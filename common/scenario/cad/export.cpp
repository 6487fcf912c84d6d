#include "scenario/cad/export.h"

#include <fmt/core.h>

#include <set>
#include <utility>

#include "base/text.h"
#include "geometry/faces.h"
#include "geometry/outline.h"
#include "geometry/wkt.h"
#include "scenario/building.h"

namespace throng::cad {
namespace {

constexpr double margin = 2;  // m round an open plane

/// The colours are indices of AutoCAD's palette.
struct Pen {
  const char* layer;
  int colour;
};

constexpr Pen floors{"WALKABLE", 8}, walls{"WALLS", 7}, obstacles{"OBSTACLES", 9}, doors{"DOORS", 4},
    exits{"EXITS", 3}, starts{"START", 5}, routes{"ROUTES", 6}, targets{"TARGETS", 2},
    gauges{"MEASUREMENTS", 1};

class DxfWriter {
 public:
  explicit DxfWriter(const Scenario& scenario) : scenario_(scenario), storeyed_(is_storeyed(scenario)) {}

  std::string write() && {
    for (std::uint32_t index = 0; index < scenario_.surfaces.size(); ++index) {
      const Region& region = scenario_.surfaces[index].region;
      ring(floors, index, region.outline);
      for (const Polygon& hole : region.holes) ring(obstacles, index, hole);
    }
    for (const Wall& wall : all_walls(scenario_)) line(walls, wall.surface, wall.segment);
    for (const Door& door : scenario_.doors)
      line(door.is_exit() ? exits : doors, door.sides[0], door.segment);
    for (const Target& target : scenario_.targets) write(target);
    for (const Group& group : scenario_.groups) write(group);
    for (const Gauge& gauge : scenario_.gauges)
      gauge.is_line() ? line(gauges, gauge.surface, gauge.line())
                      : ring(gauges, gauge.surface, gauge.corners);

    const std::string entities = std::exchange(text_, "");
    put(999, dxf_mark)
        .put(0, "SECTION")
        .put(2, "HEADER")
        .put(9, "$ACADVER")
        .put(1, "AC1009")
        .put(9, "$INSUNITS")
        .put(70, 6);
    put(0, "ENDSEC")
        .put(0, "SECTION")
        .put(2, "TABLES")
        .put(0, "TABLE")
        .put(2, "LAYER")
        .put(70, layers_.size());
    for (const auto& [name, colour] : layers_)
      put(0, "LAYER").put(2, name).put(70, 0).put(62, colour).put(6, "CONTINUOUS");
    put(0, "ENDTAB").put(0, "ENDSEC").put(0, "SECTION").put(2, "ENTITIES").text_ += entities;
    return std::move(put(0, "ENDSEC").put(0, "EOF").text_);
  }

 private:
  template <class Value>
  DxfWriter& put(int code, const Value& value) {
    text_ += fmt::format("{:3}\n{}\n", code, value);
    return *this;
  }

  DxfWriter& point(int code, std::uint32_t surface, Vec2 at) {
    const double z = surface == no_surface ? 0 : scenario_.surfaces[surface].plane.height_at(at);
    return put(code, at.x).put(code + 10, at.y).put(code + 20, z);
  }

  // Each storey has layers of its own, named by its height in centimetres.
  DxfWriter& begin(const char* type, Pen pen, std::uint32_t surface) {
    std::string layer = pen.layer;
    if (storeyed_ && surface != no_surface)
      layer += fmt::format("_{}", std::lround(100 * heights_of(scenario_.surfaces[surface]).min));
    layers_.emplace(layer, pen.colour);
    return put(0, type).put(8, layer);
  }

  void line(Pen pen, std::uint32_t surface, const Segment& segment) {
    begin("LINE", pen, surface).point(10, surface, segment.from).point(11, surface, segment.to);
  }

  void ring(Pen pen, std::uint32_t surface, const Polygon& corners) {
    constexpr int closed = 1, in_space = 8, vertex_in_space = 32;
    begin("POLYLINE", pen, surface)
        .put(66, 1)
        .point(10, no_surface, {})
        .put(70, closed | (storeyed_ ? in_space : 0));
    for (const Vec2 corner : corners)
      begin("VERTEX", pen, surface).point(10, surface, corner).put(70, storeyed_ ? vertex_in_space : 0);
    begin("SEQEND", pen, surface);
  }

  void write(const Target& target) {
    const Pen pen = is_exit(target) ? exits : targets;
    if (!target.area.empty()) return ring(pen, target.surface, target.area);
    if (target.kind != TargetKind::Outside)
      begin("CIRCLE", pen, target.surface).point(10, target.surface, target.centre).put(40, target.radius);
  }

  // A start that is a point or a line gets the size of a body.
  void write(const Group& group) {
    const std::uint32_t surface = group.surfaces.empty() ? no_surface : group.surfaces.front();
    const Box box = std::min(group.size.x, group.size.y) < 0.1 ? group.box().grown(0.25) : group.box();
    const Polygon area = group.anywhere && surface != no_surface ? scenario_.surfaces[surface].region.outline
                         : group.area.empty()                    ? corners_of(box)
                                                                 : group.area;
    const Vec2 inside = entrance({&area, 1}, centroid(area), [](Vec2) { return true; });
    ring(starts, surface, area);
    begin("TEXT", starts, surface)
        .point(10, surface, inside)
        .put(40, 0.3)
        .put(1, fmt::format("number={}", group.count));
    if (!group.route.empty() && is_exit(scenario_.targets[group.route.back()]))
      line(routes, surface, {inside, scenario_.targets[group.route.back()].centre});
  }

  static bool is_exit(const Target& target) {
    return target.kind == TargetKind::Exit || target.kind == TargetKind::Outside;
  }

  const Scenario& scenario_;
  bool storeyed_;
  std::set<std::pair<std::string, int>> layers_;
  std::string text_;
};

/// By surface, and empty for one that lies above another.
std::vector<Region> seen_from_below(const std::vector<Surface>& surfaces, const SegmentTree& by_bounds) {
  std::vector<Region> regions;
  for (const Surface& surface : surfaces) {
    bool covers = false;
    by_bounds.for_each_in(bounds_of(surface.region.outline), [&](const SegmentTree::Item& other) {
      covers = covers || (heights_of(surfaces[other.id]).min < heights_of(surface).min - 1 &&
                          overlap(surfaces[other.id].region, surface.region));
    });
    regions.push_back(covers ? Region{} : surface.region);
  }
  return regions;
}

}  // namespace

std::string write_dxf(const Scenario& scenario) {
  return DxfWriter(scenario).write();
}

std::string write_wkt(const Scenario& scenario, Problems& problems) {
  const SegmentTree by_bounds = surfaces_by_bounds(scenario.surfaces);
  std::vector<Region> regions = seen_from_below(scenario.surfaces, by_bounds);
  if (const auto above = std::ranges::count(regions, Region{}); above > 0)
    problems.warn(0, fmt::format("WKT has no heights, so what lies above other floors is left out: {}",
                                 counted(above, "surface")));
  if (regions.empty()) regions = {ground_of(scenario)};

  // The edge of a surface stays where it is, unless another lies just behind it.
  const std::vector<Wall> all = all_walls(scenario);
  std::vector<Segment> inner;
  for (std::size_t i = 0; i < all.size(); ++i) {
    if (regions[index_of(all[i].surface)] == Region{} && all[i].surface != no_surface) continue;
    const Segment& line = all[i].segment;
    bool parts = i < scenario.walls.size();
    by_bounds.for_each_in(line.bounds().grown(nominal_thickness), [&](const SegmentTree::Item& other) {
      if (other.id == all[i].surface) return;
      regions[other.id].for_each_edge([&](const Segment& edge) {
        const Range stretch = shared_stretch(line, edge, nominal_thickness);
        parts = parts || stretch.min < stretch.max;
      });
    });
    if (parts) inner.push_back(line);
  }
  std::erase(regions, Region{});
  std::vector<std::string> polygons;
  for (const Region& region : floors_less_walls(regions, inner, nominal_thickness))
    polygons.push_back(as_wkt(region));
  return (polygons.size() == 1 ? polygons[0] : "GEOMETRYCOLLECTION (" + join(polygons, ", ") + ")") + "\n";
}

Region ground_of(const Scenario& scenario) {
  return {corners_of(scenario.bounds().grown(margin))};
}

}  // namespace throng::cad
