#include <fmt/core.h>

#include <utility>

#include "geometry/faces.h"
#include "scenario/building.h"
#include "scenario/cad/export.h"
#include "scenario/jupedsim/geometry.h"

namespace throng::jupedsim {
namespace {

class GeometryWriter {
 public:
  explicit GeometryWriter(const Scenario& scenario) : scenario_(scenario), edges_(scenario.surfaces.size()) {
    const std::vector<Wall> all = all_walls(scenario);
    for (std::size_t i = scenario.walls.size(); i < all.size(); ++i)
      edges_[all[i].surface].push_back(all[i].segment);
    std::vector<std::uint32_t> counts(scenario.rooms.size());
    for (const Surface& surface : scenario.surfaces) subrooms_.push_back(counts[surface.room]++);
  }

  std::string write() && {
    text_ = "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n";
    // JuPedSim 0.7 takes no higher number.
    open(XmlTag("geometry").text("version", "0.6").text("caption", scenario_.name).text("unit", "m"));
    open(XmlTag("rooms"));
    for (std::uint32_t room = 0; room < scenario_.rooms.size(); ++room) write_room(room);
    close("rooms");
    open(XmlTag("transitions"));
    for (std::uint32_t index = 0; index < scenario_.doors.size(); ++index) {
      const Door& door = scenario_.doors[index];
      if (is_crossing(door)) continue;
      XmlTag tag("transition");
      tag.number("id", index).text("caption", door.name).text("type", "emergency");
      for (std::size_t side = 0; side < 2; ++side) {
        const std::uint32_t surface = door.sides[side];
        tag.number(fmt::format("room{}_id", side + 1),
                   surface == no_surface ? -1.0 : scenario_.surfaces[surface].room);
        tag.number(fmt::format("subroom{}_id", side + 1), surface == no_surface ? -1.0 : subrooms_[surface]);
      }
      write_points(tag, "transition", {door.segment.from, door.segment.to});
    }
    close("transitions");
    close("geometry");
    return std::move(text_);
  }

 private:
  void add(const std::string& line) { text_.append(2 * depth_, ' ').append(line) += '\n'; }

  void open(const XmlTag& tag) {
    add(tag.opening());
    ++depth_;
  }

  void close(std::string_view name) {
    --depth_;
    add(fmt::format("</{}>", name));
  }

  void write_points(const XmlTag& tag, std::string_view name, const std::vector<Vec2>& points) {
    open(tag);
    for (const Vec2 point : points)
      add(XmlTag("vertex").number("px", point.x).number("py", point.y).closed());
    close(name);
  }

  bool is_crossing(const Door& door) const {
    return !door.leaf && !door.is_exit() &&
           scenario_.surfaces[door.sides[0]].room == scenario_.surfaces[door.sides[1]].room;
  }

  void write_room(std::uint32_t room) {
    const auto& [name, caption] = scenario_.rooms[room];
    open(XmlTag("room").number("id", room).text("caption", caption.empty() ? name : caption));
    for (std::uint32_t surface = 0; surface < scenario_.surfaces.size(); ++surface) {
      if (scenario_.surfaces[surface].room == room) write_subroom(surface);
    }
    open(XmlTag("crossings"));
    for (std::uint32_t index = 0; index < scenario_.doors.size(); ++index) {
      const Door& door = scenario_.doors[index];
      if (!is_crossing(door) || scenario_.surfaces[door.sides[0]].room != room) continue;
      write_points(XmlTag("crossing")
                       .number("id", index)
                       .number("subroom1_id", subrooms_[door.sides[0]])
                       .number("subroom2_id", subrooms_[door.sides[1]]),
                   "crossing", {door.segment.from, door.segment.to});
    }
    close("crossings");
    close("room");
  }

  void write_subroom(std::uint32_t index) {
    const Surface& surface = scenario_.surfaces[index];
    const Plane& plane = surface.plane;
    std::string kind = surface.kind == SurfaceKind::Floor
                           ? "subroom"
                           : surface_kind_names()[static_cast<std::size_t>(surface.kind)];
    std::ranges::replace(kind, '-', '_');
    // Version 0.7 reads the height from C, and later ones from C_z.
    open(XmlTag("subroom")
             .number("id", subrooms_[index])
             .text("closed", "0")
             .text("class", kind)
             .number("A_x", plane.rise.x)
             .number("B_y", plane.rise.y)
             .number("C", plane.offset)
             .number("C_z", plane.offset));
    for (const Segment& edge : edges_[index]) {
      if (distance(closest_point(surface.region.outline, edge.middle()), edge.middle()) < 1e-6)
        write_points(XmlTag("polygon").text("caption", "wall"), "polygon", {edge.from, edge.to});
    }
    for (const Polygon& hole : surface.region.holes) write_obstacle(hole);
    const Box bounds = bounds_of(surface.region.outline);
    for (const Wall& wall : scenario_.walls) {
      const Segment& line = wall.segment;
      const bool here = wall.surface == no_surface
                            ? bounds.overlaps(line.bounds()) && surface.region.contains(line.middle())
                            : wall.surface == index;
      if (here && line.from != line.to) write_obstacle(footprint_of(line, cad::nominal_thickness));
    }
    if (plane.rise != Vec2{}) {
      const auto height = [&](Vec2 corner) { return plane.height_at(corner); };
      const auto [low, high] = std::ranges::minmax(surface.region.outline, {}, height);
      const Vec2 middle = centroid(surface.region.outline);
      for (const auto& [name, corner] : {std::pair{"up", high}, {"down", low}}) {
        const Vec2 end = middle + dot(corner - middle, unit(plane.rise)) * unit(plane.rise);
        add(XmlTag(name).number("px", end.x).number("py", end.y).closed());
      }
    }
    close("subroom");
  }

  void write_obstacle(Polygon ring) {
    ring.push_back(ring.front());
    open(XmlTag("obstacle").number("id", obstacles_++).text("caption", "obstacle").text("closed", "1"));
    write_points(XmlTag("polygon"), "polygon", ring);
    close("obstacle");
  }

  const Scenario& scenario_;
  std::vector<std::vector<Segment>> edges_;  // by surface, without its doors
  std::vector<std::uint32_t> subrooms_;      // each surface's number in its room
  std::uint32_t obstacles_ = 0;
  std::size_t depth_ = 0;
  std::string text_;
};

}  // namespace

std::string write_geometry(Scenario scenario) {
  if (scenario.surfaces.empty()) {
    scenario.surfaces = {{.region = cad::ground_of(scenario)}};
    scenario.rooms = {{scenario.name}};
  }
  return GeometryWriter(scenario).write();
}

}  // namespace throng::jupedsim
