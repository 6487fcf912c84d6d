#include "scenario/vadere/object_reader.h"

#include <fmt/core.h>

#include "base/limits.h"
#include "base/text.h"

namespace throng::vadere {
namespace {

bool is_empty(const JsonValue& value) {
  return value.kind != JsonValue::Kind::Scalar && value.children.empty();
}

Vec2 own_point(ObjectReader& object) {
  if (!object.find("x") || !object.find("y")) object.error("this needs x and y");
  return {object.number("x", 0, limits::coordinates), object.number("y", 0, limits::coordinates)};
}

Polygon outline_of(ObjectReader& shape) {
  const std::string type = shape.text("type", "RECTANGLE");
  if (equal_ignoring_case(type, "RECTANGLE")) {
    const Vec2 corner = own_point(shape);
    return corners_of({corner, corner + Vec2{shape.number("width", 0, limits::lengths),
                                             shape.number("height", 0, limits::lengths)}});
  }
  if (equal_ignoring_case(type, "CIRCLE"))
    return corners_of_circle(shape.point("center"), shape.number("radius", 0, limits::lengths));
  Polygon polygon;
  if (!equal_ignoring_case(type, "POLYGON")) {
    shape.error(in_quotes(type) + " is none of the shapes RECTANGLE, POLYGON and CIRCLE");
    shape.skip();
    return polygon;
  }
  shape.objects("points", [&](ObjectReader& point) { polygon.push_back(own_point(point)); });
  return without_repeats(std::move(polygon));
}

}  // namespace

std::string_view last_part(std::string_view class_path) {
  return class_path.substr(class_path.rfind('.') + 1);
}

void ObjectReader::visit(const JsonValue& object, Problems& problems, Read read) {
  if (object.kind != JsonValue::Kind::Object) {
    return problems.error(
        object.line, (object.key.empty() ? "this" : in_quotes(object.key)) + " must be an object in { }");
  }
  ObjectReader reader(object, problems);
  read(reader);
  for (std::size_t i = 0; i < object.children.size(); ++i) {
    const JsonValue& member = object.children[i];
    if (!reader.read_[i] && !is_empty(member))
      problems.warn(member.line, in_quotes(last_part(member.key)) + " is not known here, and has no effect");
  }
}

// Of a key that is repeated, the last one holds, as in Vadere.
const JsonValue* ObjectReader::find(std::string_view key) {
  const JsonValue* found = nullptr;
  for (std::size_t i = 0; i < read_.size(); ++i) {
    const JsonValue& member = object_.children[i];
    if (!equal_ignoring_case(last_part(trim(member.key)), key)) continue;
    if (found && !read_[i])
      problems_.warn(member.line, fmt::format("'{}' is given twice; this one holds", key));
    read_[i] = true;
    found = &member;
  }
  return found && found->kind != JsonValue::Kind::Null ? found : nullptr;
}

bool ObjectReader::holds_any(std::string_view key) {
  const JsonValue* value = find(key);
  return value && !is_empty(*value);
}

void ObjectReader::warn_of(std::string_view key, const std::string& cause) {
  const JsonValue* value = find(key);
  problems_.warn(value ? value->line : object_.line, cause);
}

void ObjectReader::hand_over(const JsonValue& value, std::string_view key, Take take) const {
  try {
    if (value.kind != JsonValue::Kind::Scalar) throw InputError("this must be a single value");
    take(trim(value.text));
  } catch (const InputError& error) {
    problems_.error(value.line, fmt::format("{}: {}", key, error.what()));
  }
}

void ObjectReader::with(std::string_view key, Take take) {
  if (const JsonValue* value = find(key)) hand_over(*value, key, take);
}

const JsonValue* ObjectReader::find_list(std::string_view key) {
  const JsonValue* list = find(key);
  if (!list || list->kind == JsonValue::Kind::List) return list;
  problems_.error(list->line, fmt::format("'{}' must be a list in [ ]", key));
  return nullptr;
}

void ObjectReader::with_each(std::string_view key, Take take) {
  if (const JsonValue* value = find(key); value && value->kind == JsonValue::Kind::Scalar)
    return hand_over(*value, key, take);
  if (const JsonValue* list = find_list(key)) {
    for (const JsonValue& value : list->children) hand_over(value, key, take);
  }
}

double ObjectReader::number(std::string_view key, double fallback, Range range) {
  with(key, [&](std::string_view text) {
    fallback =
        range.max == infinity && equal_ignoring_case(text, "Infinity") ? infinity : parse_number(text, range);
  });
  return fallback;
}

std::vector<double> ObjectReader::numbers(std::string_view key, Range range) {
  std::vector<double> values;
  with_each(key, [&](std::string_view text) { values.push_back(parse_number(text, range)); });
  return values;
}

bool ObjectReader::flag(std::string_view key, bool fallback) {
  with(key, [&](std::string_view text) { fallback = parse_boolean(text); });
  return fallback;
}

std::string ObjectReader::text(std::string_view key, std::string fallback) {
  with(key, [&](std::string_view text) { fallback = text; });
  return fallback;
}

std::string ObjectReader::class_name(std::string_view key, std::string fallback) {
  return std::string(last_part(text(key, std::move(fallback))));
}

Vec2 ObjectReader::point(std::string_view key) {
  Vec2 point;
  object(key, [&](ObjectReader& member) { point = own_point(member); });
  return point;
}

Polygon ObjectReader::shape() {
  Polygon polygon;
  if (!find("shape")) error("this needs a shape");
  object("shape", [&](ObjectReader& shape) {
    const std::size_t errors = problems_.errors();
    polygon = outline_of(shape);
    if (polygon.size() >= 3 && signed_area(polygon) != 0) return;
    polygon.clear();
    if (problems_.errors() == errors) shape.warn("this shape has no area, so it is left out");
  });
  return polygon;
}

void ObjectReader::object(std::string_view key, Read read) {
  if (const JsonValue* value = find(key)) visit(*value, problems_, read);
}

void ObjectReader::objects(std::string_view key, Read read) {
  if (const JsonValue* list = find_list(key)) {
    for (const JsonValue& value : list->children) visit(value, problems_, read);
  }
}

void ObjectReader::ignore(std::initializer_list<std::string_view> keys) {
  for (const std::string_view key : keys) find(key);
}

void ObjectReader::expect(std::string_view key, std::string_view usual) {
  with(key, [&](std::string_view text) {
    const bool same =
        to_number(usual) ? to_number(text) == to_number(usual) : equal_ignoring_case(last_part(text), usual);
    if (!same)
      warn_of(key, fmt::format("{} is not modelled: it runs as {}, not as {}", key, usual, in_quotes(text)));
  });
}

}  // namespace throng::vadere
