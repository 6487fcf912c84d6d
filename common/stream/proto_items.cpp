#include "stream/proto_items.h"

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

std::int64_t frame_number(std::uint64_t value) {
  return static_cast<std::int64_t>(std::min<std::uint64_t>(value, DrawnLine::for_ever));
}

}  // namespace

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
}

WallShape get(const v1::Wall& wall) {
  return {wall.id(), {get(wall.start()), get(wall.end())}, sane(wall.height()), !wall.invisible()};
}

void put(const TargetShape& target, v1::Target& out) {
  out.set_kind(static_cast<v1::Target::Kind>(target.kind));
  out.set_name(target.name);
  put(target.centre, *out.mutable_centre());
  out.set_radius(target.radius);
  out.set_facing(target.facing_degrees);
}

TargetShape get(const v1::Target& target) {
  const auto kind =
      static_cast<TargetShape::Kind>(v1::Target::Kind_IsValid(target.kind()) ? target.kind() : 0);
  return {kind, target.name(), get(target.centre()), sane(target.radius()), sane(target.facing())};
}

void put(const GroupLabel& group, v1::Group& out) {
  out.set_name(group.name);
  out.set_kind(group.kind);
}

GroupLabel get(const v1::Group& group) {
  return {group.name(), group.kind()};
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

google::protobuf::RepeatedField<std::int32_t>& column_of(v1::Position& position, std::size_t index) {
  using P = v1::Position;
  constexpr std::array fields = {&P::mutable_x,     &P::mutable_y,      &P::mutable_z,    &P::mutable_heading,
                                 &P::mutable_speed, &P::mutable_radius, &P::mutable_group};
  static_assert(fields.size() == Columns::Count);
  return *(position.*fields[index])();
}

}  // namespace throng
