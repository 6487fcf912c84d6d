#include "stream/proto_items.h"

#include "base/containers.h"
#include "base/error.h"
#include "base/limits.h"

namespace throng {
namespace {

double sane(double value) {
  require(std::abs(value) < 1e15);
  return value;
}

void put(Vec3 point, v1::Point& out) {
  put(Vec2{point.x, point.y}, out);
  out.set_z(point.z);
}

Vec3 get_with_height(const v1::Point& point) {
  return {sane(point.x()), sane(point.y()), sane(point.z())};
}

template <class Ends>
void put_ends(const Segment& segment, Ends& out) {
  put(segment.from, *out.mutable_start());
  put(segment.to, *out.mutable_end());
}

constexpr std::size_t max_corners = Gauge::max_corners;  // in one item

// A target's polygon is only for show, so a large one loses corners.
void put(const Polygon& polygon, google::protobuf::RepeatedField<double>& out) {
  for (std::size_t i = 0; i < polygon.size(); i += (polygon.size() + max_corners - 1) / max_corners) {
    out.Add(polygon[i].x);
    out.Add(polygon[i].y);
  }
}

Polygon get(const google::protobuf::RepeatedField<double>& corners) {
  Polygon polygon;
  for (int i = 0; i + 1 < corners.size(); i += 2) polygon.push_back({sane(corners[i]), sane(corners[i + 1])});
  return polygon;
}

std::int64_t frame_number(std::uint64_t value) {
  return static_cast<std::int64_t>(std::min<std::uint64_t>(value, DrawnLine::for_ever));
}

}  // namespace

std::vector<SurfaceStretch> cut_into_stretches(const std::vector<SurfaceShape>& surfaces) {
  std::vector<SurfaceStretch> stretches;
  for (std::uint32_t index = 0; index < surfaces.size(); ++index) {
    const auto& [name, kind, region, plane] = surfaces[index];
    for (std::uint32_t ring = 0; ring <= region.holes.size(); ++ring) {
      const Polygon& corners = ring == 0 ? region.outline : region.holes[ring - 1];
      for (std::size_t first = 0; first < corners.size(); first += max_corners) {
        const Polygon some(&corners[first], &corners[first] + std::min(max_corners, corners.size() - first));
        stretches.push_back({index, ring, {name, kind, {some}, plane}});
      }
    }
  }
  return stretches;
}

std::vector<SurfaceShape> join_stretches(const std::vector<SurfaceStretch>& stretches) {
  std::vector<SurfaceShape> surfaces;
  for (const auto& [index, ring, stretch] : stretches) {
    if (index == surfaces.size()) surfaces.push_back({stretch.name, stretch.kind, {}, stretch.plane});
    require(index + 1 == surfaces.size());
    Region& region = surfaces.back().region;
    if (ring > region.holes.size()) region.holes.emplace_back();
    append(ring == 0 ? region.outline : region.holes.back(), stretch.region.outline);
  }
  for (const SurfaceShape& surface : surfaces) require(surface.region.outline.size() >= 3);
  return surfaces;
}

void put(const SurfaceStretch& stretch, v1::Surface& out) {
  const auto& [name, kind, region, plane] = stretch.surface;
  out.set_index(stretch.index);
  out.set_name(name);
  out.set_kind(kind);
  put(Vec3{plane.rise.x, plane.rise.y, plane.offset}, *out.mutable_plane());
  out.set_ring(stretch.ring);
  put(region.outline, *out.mutable_corners());
}

SurfaceStretch get(const v1::Surface& surface) {
  const Vec3 plane = get_with_height(surface.plane());
  return {surface.index(),
          surface.ring(),
          {surface.name(), surface.kind(), {get(surface.corners())}, {{plane.x, plane.y}, plane.z}}};
}

void put(const DoorShape& door, v1::Door& out) {
  out.set_name(door.name);
  put_ends(door.segment, out);
  if (door.sides[0] != no_surface) out.set_left(door.sides[0]);
  if (door.sides[1] != no_surface) out.set_right(door.sides[1]);
  out.set_opening(!door.leaf);
}

DoorShape get(const v1::Door& door) {
  return {door.name(),
          {get(door.start()), get(door.end())},
          {door.has_left() ? door.left() : no_surface, door.has_right() ? door.right() : no_surface},
          !door.opening()};
}

void put(Vec2 point, v1::Point& out) {
  out.set_x(point.x);
  out.set_y(point.y);
}

Vec2 get(const v1::Point& point) {
  return {sane(point.x()), sane(point.y())};
}

void put(const Box& box, v1::Box& out) {
  put(box.min, *out.mutable_min());
  put(box.max, *out.mutable_max());
}

Box get(const v1::Box& box) {
  Box result;
  result.add(get(box.min()));
  result.add(get(box.max()));
  return result;
}

void put(const WallShape& wall, v1::Wall& out) {
  out.set_id(wall.id);
  put_ends(wall.segment, out);
  out.set_height(wall.height);
  out.set_invisible(!wall.visible);
  if (wall.surface != no_surface) out.set_surface(wall.surface);
}

WallShape get(const v1::Wall& wall) {
  return {wall.id(),
          {get(wall.start()), get(wall.end())},
          sane(wall.height()),
          !wall.invisible(),
          wall.has_surface() ? wall.surface() : no_surface};
}

void put(const Gauge& gauge, v1::Gauge& out) {
  out.set_name(gauge.name);
  put(gauge.corners, *out.mutable_corners());
  if (gauge.surface != no_surface) out.set_surface(gauge.surface);
  if (gauge.cut_off < infinity) out.set_cut_off(gauge.cut_off);
  out.set_start(gauge.period.min);
  if (gauge.period.max < infinity) out.set_until(gauge.period.max);
}

Gauge get(const v1::Gauge& gauge) {
  Gauge read{gauge.name(),
             get(gauge.corners()),
             gauge.has_surface() ? gauge.surface() : no_surface,
             gauge.has_cut_off() ? sane(gauge.cut_off()) : infinity,
             {sane(gauge.start()), gauge.has_until() ? sane(gauge.until()) : infinity}};
  require(read.corners.size() >= 2 && read.corners.size() <= Gauge::max_corners && read.cut_off > 0);
  return read;
}

void put(const ZoneShape& zone, v1::Zone& out) {
  out.set_kind(static_cast<v1::Zone::Kind>(zone.kind));
  put(zone.corners, *out.mutable_corners());
  if (zone.surface != no_surface) out.set_surface(zone.surface);
  out.set_treads(zone.treads);
  out.set_upward(zone.upward_degrees);
}

ZoneShape get(const v1::Zone& zone) {
  return {static_cast<ZoneShape::Kind>(v1::Zone::Kind_IsValid(zone.kind()) ? zone.kind() : 0),
          get(zone.corners()), zone.has_surface() ? zone.surface() : no_surface, zone.treads(),
          sane(zone.upward())};
}

void put(const TargetShape& target, v1::Target& out) {
  out.set_kind(static_cast<v1::Target::Kind>(target.kind));
  out.set_name(target.name);
  put(target.centre, *out.mutable_centre());
  out.set_radius(target.radius);
  out.set_facing(target.facing_degrees);
  if (target.surface != no_surface) out.set_surface(target.surface);
  put(target.area, *out.mutable_corners());
}

TargetShape get(const v1::Target& target) {
  const auto kind =
      static_cast<TargetShape::Kind>(v1::Target::Kind_IsValid(target.kind()) ? target.kind() : 0);
  return {kind,
          target.name(),
          get(target.centre()),
          sane(target.radius()),
          sane(target.facing()),
          target.has_surface() ? target.surface() : no_surface,
          get(target.corners())};
}

void put(const GroupLabel& group, v1::Group& out) {
  out.set_name(group.name);
  out.set_kind(group.kind);
  out.set_router(group.router);
  out.set_final_goal(group.final_goal);
  out.set_spotlight(group.spotlight);
  out.set_rigid(group.rigid);
  for (const Disk& disk : group.disks) {
    for (const double metres : {disk.offset.x, disk.offset.y, disk.radius})
      out.add_disks(static_cast<float>(metres));
  }
}

GroupLabel get(const v1::Group& group) {
  GroupLabel label{group.name(),       group.kind(),      group.router(),
                   group.final_goal(), group.spotlight(), group.rigid()};
  require(group.disks_size() % 3 == 0 && group.disks().size() <= 3 * static_cast<int>(limits::disks));
  for (int i = 0; i < group.disks_size(); i += 3)
    label.disks.push_back({{sane(group.disks(i)), sane(group.disks(i + 1))}, sane(group.disks(i + 2))});
  return label;
}

void put(const DrawnLine& line, v1::Line& out) {
  put_ends(line.segment, out);
  out.set_colour(line.colour);
  out.set_first_frame(line.first_frame);
  out.set_last_frame(line.last_frame);
}

DrawnLine get(const v1::Line& line) {
  return {{get(line.start()), get(line.end())},
          line.colour() & 0xFFFFFF,
          frame_number(line.first_frame()),
          frame_number(line.last_frame())};
}

void put(const Metric& metric, v1::Metric& out) {
  out.set_key(metric.key);
  if (const double* number = std::get_if<double>(&metric.value)) {
    out.set_number(*number);
  } else {
    out.set_text(std::get<std::string>(metric.value));
  }
}

Metric get(const v1::Metric& metric) {
  if (metric.has_text()) return {metric.key(), metric.text()};
  return {metric.key(), metric.number()};
}

void put(const Camera& camera, v1::Camera& out) {
  put(camera.position, *out.mutable_position());
  put(camera.direction, *out.mutable_direction());
}

Camera get(const v1::Camera& camera) {
  return {get_with_height(camera.position()), get_with_height(camera.direction())};
}

void put(const Focus& focus, v1::Focus& out) {
  out.set_most_agents(focus.most_agents);
  out.set_cell(focus.cell);
  if (focus.region) put(*focus.region, *out.mutable_region());
  if (focus.eye) put(*focus.eye, *out.mutable_eye());
}

Focus get(const v1::Focus& focus) {
  return {focus.most_agents(), focus.has_region() ? std::optional(get(focus.region())) : std::nullopt,
          sane(focus.cell()), focus.has_eye() ? std::optional(get_with_height(focus.eye())) : std::nullopt};
}

void put(const Excerpt& excerpt, v1::Excerpt& out) {
  put(excerpt.focus, *out.mutable_focus());
  out.set_agents(excerpt.agents);
  put(excerpt.bounds, *out.mutable_bounds());
  for (const DensityImage& image : excerpt.images) {
    v1::DensityImage& each = *out.add_images();
    each.set_storey(image.storey);
    put(image.corner, *each.mutable_corner());
    each.set_cell(image.cell);
    each.set_columns(image.columns);
    each.mutable_counts()->Add(image.counts.begin(), image.counts.end());
  }
}

DensityImage get(const v1::DensityImage& image) {
  require(sane(image.cell()) >= 0.01 && image.columns() > 0 && !image.counts().empty() &&
          image.counts().size() <= static_cast<int>(DensityImage::most_cells) &&
          image.counts().size() % image.columns() == 0);
  return {image.storey(),
          get(image.corner()),
          image.cell(),
          image.columns(),
          {image.counts().begin(), image.counts().end()}};
}

Excerpt get(const v1::Excerpt& excerpt) {
  Excerpt result{get(excerpt.focus()), excerpt.agents(), get(excerpt.bounds())};
  append_all(result.images, excerpt.images());
  return result;
}

google::protobuf::RepeatedField<std::int32_t>& column_of(v1::Position& position, std::size_t index) {
  using P = v1::Position;
  constexpr std::array fields = {&P::mutable_x,         &P::mutable_y,          &P::mutable_z,
                                 &P::mutable_heading,   &P::mutable_speed,      &P::mutable_radius,
                                 &P::mutable_group,     &P::mutable_half_width, &P::mutable_surface,
                                 &P::mutable_knowledge, &P::mutable_next_goal,  &P::mutable_force};
  static_assert(fields.size() == Columns::Count);
  return *(position.*fields[index])();
}

void put(const Change& change, v1::Change& out) {
  out.set_step(change.step);
  out.set_action(change.control.word());
  out.set_name(change.control.name);
  out.set_value(change.control.value);
}

std::optional<Change> get(const v1::Change& change) {
  try {
    return Change{frame_number(change.step()),
                  {Control::action_of(change.action()), change.name(), change.value()}};
  } catch (const InputError&) {
    return std::nullopt;
  }
}

void read_into(MetricSample& sample, const v1::Metrics& message) {
  append_all(sample.metrics, message.metrics());
  for (const v1::Change& coded : message.changes()) {
    if (std::optional<Change> change = get(coded)) sample.changes.push_back(std::move(*change));
  }
}

void put(const Overlay& overlay, std::size_t begin, std::size_t end, Vec2 origin, v1::Overlay& out) {
  const auto thousandths = [](double value) {
    return static_cast<std::int32_t>(std::lround(std::clamp(1000 * value, -2e9, 2e9)));
  };
  out.set_kind(std::string(Overlay::kind_names[overlay.kind]));
  out.set_name(overlay.name);
  put(origin, *out.mutable_origin());
  for (std::size_t i = begin; i < end; ++i) {
    const Overlay::Mark& mark = overlay.marks[i];
    out.add_x(thousandths(mark.at.x - origin.x));
    out.add_y(thousandths(mark.at.y - origin.y));
    out.add_vector_x(thousandths(mark.vector.x));
    out.add_vector_y(thousandths(mark.vector.y));
    out.add_value(mark.value);
    out.add_surface(mark.surface);
  }
}

std::optional<Overlay::Kind> overlay_kind(std::string_view name) {
  const auto* found = std::ranges::find(Overlay::kind_names, name);
  if (found == Overlay::kind_names.end()) return std::nullopt;
  return static_cast<Overlay::Kind>(found - Overlay::kind_names.begin());
}

std::optional<Overlay> get(const v1::Overlay& overlay) {
  const std::optional<Overlay::Kind> kind = overlay_kind(overlay.kind());
  if (!kind) return std::nullopt;
  const int count = overlay.x_size();
  for (const int size : {overlay.y_size(), overlay.vector_x_size(), overlay.vector_y_size(),
                         overlay.value_size(), overlay.surface_size()})
    require(size == count);
  const Vec2 origin = get(overlay.origin());
  Overlay read{*kind, overlay.name()};
  read.marks.reserve(count);
  for (int i = 0; i < count; ++i) {
    read.marks.push_back({origin + Vec2{overlay.x(i) / 1e3, overlay.y(i) / 1e3},
                          {overlay.vector_x(i) / 1e3, overlay.vector_y(i) / 1e3},
                          static_cast<float>(sane(overlay.value(i))),
                          overlay.surface(i)});
  }
  return read;
}

bool parse(std::string_view bytes, google::protobuf::Message& message) {
  const google::protobuf::LogSilencer quiet;  // protobuf would print about text that is not UTF-8
  return bytes.size() <= limits::message_bytes &&
         message.ParseFromArray(bytes.data(), static_cast<int>(bytes.size()));
}

}  // namespace throng
