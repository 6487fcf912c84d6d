#include "validation/drawing.h"

#include <fmt/core.h>

namespace throng::drawing {
namespace {

std::string points(const Polygon& polygon) {
  std::string text;
  for (const Vec2 corner : polygon) text += fmt::format("{},{} ", corner.x, corner.y);
  return fmt::format(R"(points="{}")", text);
}

std::string ends(Vec2 from, Vec2 to) {
  return fmt::format(R"(x1="{}" y1="{}" x2="{}" y2="{}")", from.x, from.y, to.x, to.y);
}

}  // namespace

Polygon rectangle(Vec2 min, Vec2 max) {
  return {min, {max.x, min.y}, max, {min.x, max.y}};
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
  const Box box{min, max};
  return fmt::format(R"(<agent n="{}" x="{}" y="{}" dx="{}" dy="{}" route="once" {}>{}</agent>)", count,
                     box.centre().x, box.centre().y, box.size().x, box.size().y, more,
                     target.empty() ? "" : fmt::format(R"(<addwaypoint id="{}"/>)", target));
}

std::string person(Vec2 start, double speed, std::string_view more) {
  return people(1, start, start, fmt::format(R"(desired_speed="{}" {})", speed, more));
}

}  // namespace throng::drawing
