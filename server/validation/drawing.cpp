#include "validation/drawing.h"

#include <fmt/core.h>

namespace throng::drawing {
namespace {

std::string points(const Polygon& polygon) {
  std::string text;
  for (const Vec2 corner : polygon) text += fmt::format("{:.12g},{:.12g} ", corner.x, corner.y);
  return fmt::format(R"(points="{}")", text);
}

std::string ends(Vec2 from, Vec2 to) {
  return fmt::format(R"(x1="{:.12g}" y1="{:.12g}" x2="{:.12g}" y2="{:.12g}")", from.x, from.y, to.x, to.y);
}

std::string group(std::string_view tag, int count, const Box& box, std::string_view more,
                  std::string_view target) {
  return fmt::format(
      R"(<{0} n="{1}" x="{2:.12g}" y="{3:.12g}" dx="{4:.12g}" dy="{5:.12g}" route="once" {6}>{7}</{0}>)", tag,
      count, box.centre().x, box.centre().y, box.size().x, box.size().y, more,
      target.empty() ? "" : fmt::format(R"(<addwaypoint id="{}"/>)", target));
}

}  // namespace

Polygon rectangle(Vec2 min, Vec2 max) {
  return corners_of({min, max});
}

std::string surface(std::string_view id, const Polygon& outline, std::string_view more, const Polygon& hole) {
  return fmt::format(R"(<surface id="{}" {} {}>{}</surface>)", id, points(outline), more,
                     hole.empty() ? "" : "<hole " + points(hole) + "/>");
}

std::string room(std::string_view id, Vec2 min, Vec2 max, std::string_view more) {
  return surface(id, rectangle(min, max), more);
}

std::string door(std::string_view id, Vec2 from, Vec2 to, std::string_view more) {
  return fmt::format(R"(<door id="{}" {} {}/>)", id, ends(from, to), more);
}

std::string wall(Vec2 from, Vec2 to) {
  return "<obstacle " + ends(from, to) + "/>";
}

std::string outside(std::string_view id, Vec2 point) {
  return fmt::format(R"(<outside id="{}" {}/>)", id,
                     points(rectangle(point - Vec2{0.2, 0.2}, point + Vec2{0.2, 0.2})));
}

std::string people(int count, Vec2 min, Vec2 max, std::string_view more, std::string_view target) {
  return group("agent", count, {min, max}, more, target);
}

std::string source(int total, double interval, Vec2 min, Vec2 max, std::string_view target) {
  return group("source", 1, {min, max}, fmt::format(R"(every="{:.4g}" total="{}")", interval, total), target);
}

std::string measurement_line(std::string_view id, Vec2 from, Vec2 to) {
  return fmt::format(R"(<measurement_line id="{}" {}/>)", id, ends(from, to));
}

std::string measurement_area(std::string_view id, Vec2 min, Vec2 max, std::string_view more) {
  return fmt::format(R"(<measurement_area id="{}" {} {}/>)", id, points(rectangle(min, max)), more);
}

std::string person(Vec2 start, double speed, std::string_view more) {
  return people(1, start, start, fmt::format(R"(desired_speed="{}" {})", speed, more));
}

}  // namespace throng::drawing
