#include "draft/draft.h"

#include <algorithm>

#include "base/text.h"
#include "scenario/building.h"
#include "scenario/named_parameters.h"
#include "scenario/native_format.h"

namespace throng::draft {

using Form = Shape::Form;
using Kind = Shape::Kind;

Vec2 Shape::centre() const {
  return form == Form::Ring ? centroid(points) : form == Form::Disc ? points[0] : bounds_of(points).centre();
}

Polygon Shape::outline(const Polygon& at) const {
  return form == Form::Disc ? corners_of_circle(at[0], distance(at[0], at[1])) : at;
}

void Shape::for_each_edge(const Polygon& at, FunctionRef<void(const Segment&)> visit) const {
  if (form == Form::Line || form == Form::Spot) return visit({at.front(), at.back()});
  throng::for_each_edge(outline(at), visit);
}

Polygon Shape::pulled(std::size_t point, Vec2 to) const {
  if (form == Form::Box) return corners_of(Segment{to, points[(point + 2) % 4]}.bounds());
  if (form == Form::Disc && point == 0) return {to, to + (points[1] - points[0])};
  Polygon result = points;
  result[point] = to;
  return result;
}

Draft::Draft(Element root, const std::string& file) : root_(std::move(root)), text_(root_.text(starts_)) {
  Problems problems(file);
  XmlDocument document;
  const XmlElement parsed = document.parse_with_one_root(text_, file);
  Settings settings({});
  expand_parameters(document, parsed, settings, problems);
  scenario_ = read_native(parsed, problems);
  for (const std::string& line : problems.report()) {
    if (Finding found = Finding::parse(line, file); found.error) faults_.push_back(std::move(found.cause));
  }
  const std::vector<Door> doors = scenario_.doors;  // settling turns them round
  settle_building(scenario_, problems);
  find_shapes(doors);
}

void Draft::find_shapes(const std::vector<Door>& doors_as_written) {
  const auto add = [this](const Element& element, Kind kind, Form form, Polygon points, std::uint32_t index,
                          std::vector<std::uint32_t> surfaces) {
    if (points.empty()) return;
    std::erase(surfaces, no_surface);
    by_id_.emplace(element.id(), shapes_.size());
    shapes_.push_back({&element, kind, form, std::move(points), index, std::move(surfaces)});
  };
  const auto each = [this](const auto& items, const auto& take) {
    for (std::uint32_t index = 0; index < items.size(); ++index)
      take(element_at(items[index].place.line), items[index], index);
  };
  const auto lines = [&](const auto& items, Kind kind) {
    each(items, [&](const Element& element, const auto& item, std::uint32_t index) {
      add(element, kind, Form::Line, {item.segment.from, item.segment.to}, index, {item.surface});
    });
  };
  const auto zone = [&](const Element& element, const auto& item, std::uint32_t index) {
    add(element, Kind::Zone, Form::Ring, item.area, index, {item.surface});
  };
  by_id_.reserve(starts_.size());
  each(scenario_.surfaces, [&](const Element& element, const Surface& surface, std::uint32_t index) {
    add(element, Kind::Surface, Form::Ring, surface.region.outline, index, {index});
    auto hole = surface.region.holes.begin();
    for (const auto& child : element.children()) {
      if (child->is("hole")) add(*child, Kind::Hole, Form::Ring, *hole++, index, {index});
    }
  });
  lines(scenario_.walls, Kind::Wall);
  lines(scenario_.guides, Kind::Guide);
  each(scenario_.changers, zone);
  each(scenario_.treads, zone);
  each(doors_as_written, [&](const Element& element, const Door& door, std::uint32_t index) {
    const auto [left, right] = scenario_.doors[index].sides;
    add(element, Kind::Door, Form::Line, {door.segment.from, door.segment.to}, index, {left, right});
  });
  each(scenario_.targets, [&](const Element& element, const Target& target, std::uint32_t index) {
    const bool disc = target.area.empty() && target.kind != TargetKind::Outside;
    add(element, Kind::Target, disc ? Form::Disc : Form::Ring,
        disc ? Polygon{target.centre, target.centre + Vec2{target.radius, 0}} : target.area, index,
        {target.surface});
  });
  each(scenario_.gauges, [&](const Element& element, const Gauge& gauge, std::uint32_t index) {
    add(element, Kind::Gauge, gauge.is_line() ? Form::Line : Form::Ring, gauge.corners, index,
        {gauge.surface});
  });
  each(scenario_.groups, [&](const Element& element, const Group& group, std::uint32_t index) {
    if (!group.anywhere) {
      add(element, Kind::Group, group.area.empty() ? Form::Box : Form::Ring,
          group.area.empty() ? corners_of(group.box()) : group.area, index, group.surfaces);
    } else if (!group.surfaces.empty()) {
      add(element, Kind::Group, Form::Spot, {centroid(scenario_.surfaces[group.surfaces[0]].region.outline)},
          index, {group.surfaces[0]});
    }
  });
}

const Element& Draft::element_at(LineNumber line) const {
  const auto after = std::ranges::upper_bound(starts_, line, {}, &Element::Start::line);
  return after == starts_.begin() ? root_ : *(after - 1)->element;
}

const Shape* Draft::shape_of(Element::Id id) const {
  const auto found = by_id_.find(id);
  return found == by_id_.end() ? nullptr : &shapes_[found->second];
}

Finding Finding::parse(std::string_view report_line, std::string_view file) {
  Finding found;
  std::string_view rest = report_line.substr(report_line.starts_with(file) ? file.size() : 0);
  for (const std::string_view severity : {": error: ", ": warning: "}) {
    const std::size_t at = rest.find(severity);
    if (at == std::string_view::npos || rest.substr(0, at).find(' ') != std::string_view::npos) continue;
    found.line = static_cast<LineNumber>(to_number(rest.substr(0, at).substr(at > 0 ? 1 : 0)).value_or(0));
    found.error = severity == ": error: ";
    rest.remove_prefix(at + severity.size());
    break;
  }
  found.cause = rest;
  for (std::size_t at = rest.find('('); at != std::string_view::npos && !found.place;
       at = rest.find('(', at + 1)) {
    const auto words = split(rest.substr(at + 1, rest.find(')', at) - at - 1), ",");
    if (words.size() == 2 && at > 0 && rest[at - 1] == ' ' && to_number(words[0]) && to_number(words[1]))
      found.place = {*to_number(words[0]), *to_number(words[1])};
  }
  return found;
}

}  // namespace throng::draft
