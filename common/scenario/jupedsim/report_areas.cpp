#include "scenario/jupedsim/report_areas.h"

#include <fmt/core.h>

#include "base/file.h"
#include "base/limits.h"
#include "base/text.h"
#include "scenario/jupedsim/geometry.h"

namespace throng::jupedsim {
namespace {

ReportArea read_area(ElementReader& element, double per_metre) {
  ReportArea area{.gauge = {required_id(element, "id")}, .z = read_number_or_none(element, "zPos", {})};
  element.ignore({"type"});
  Polygon& corners = area.gauge.corners;
  const auto add_corner = [&](ElementReader& vertex) {
    const Vec2 corner = (vertex.has("px") ? vertex.point("px", "py") : vertex.point("x", "y")) / per_metre;
    if (corners.empty() || corners.back() != corner) corners.push_back(corner);
  };
  if (element.is("area_L")) {
    element.child("start", add_corner);
    element.child("end", add_corner);
  } else {
    element.children("vertex", add_corner);
    element.child("length_in_movement_direction", [&](ElementReader& length) {
      length.read("distance", area.length, {1e-3, limits::extent});
      if (area.length) *area.length /= per_metre;
    });
    if (corners.size() > 1 && corners.front() == corners.back()) corners.pop_back();
  }
  if (corners.empty()) return area;
  try {
    if (element.is("area_B") && corners.size() < 3) throw InputError("an area needs three corners");
    area.gauge.check();
  } catch (const InputError& error) {
    element.error(error.what());
  }
  return area;
}

}  // namespace

std::optional<double> read_number_or_none(ElementReader& element, std::string_view key, Range range) {
  std::optional<double> value;
  element.with(key, [&](std::string_view text) {
    if (!text.empty() && !equal_ignoring_case(text, "none")) value = parse_number(text, range);
  });
  return value;
}

std::vector<ReportArea> read_report_areas(ElementReader& root) {
  std::vector<ReportArea> areas;
  root.children("measurement_areas", [&](ElementReader& list) {
    const double per_metre = list.choice("unit", {"m", "cm"}).value_or(0) == 0 ? 1 : 100;
    list.children({"area_B", "area_L"}, [&](ElementReader& element) {
      ReportArea area = read_area(element, per_metre);
      const auto namesake = [&](const ReportArea& other) {
        return other.gauge.name == area.gauge.name && other.gauge.is_line() == area.gauge.is_line();
      };
      if (areas.size() == limits::gauges)
        return element.error(fmt::format("the limit is {} lines and areas", limits::gauges));
      if (std::ranges::any_of(areas, namesake))
        element.error(fmt::format("the id {} is used twice", area.gauge.name));
      areas.push_back(std::move(area));
    });
  });
  return areas;
}

std::string read_report_geometry(ElementReader& root) {
  std::string path;
  root.child("geometry", [&](ElementReader& geometry) {
    geometry.with("file", [&](std::string_view name) {
      path = path_within(folder_of(root.problems().file()), with_slashes(name));
      if (!is_file(path)) throw InputError(fmt::format("there is no file {}", in_quotes(path)));
    });
  });
  return path;
}

}  // namespace throng::jupedsim
