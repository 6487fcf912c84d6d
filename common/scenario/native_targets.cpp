#include "scenario/native_targets.h"

#include <fmt/core.h>

#include <algorithm>

#include "base/limits.h"
#include "scenario/nearest_name.h"

namespace throng {
namespace {

constexpr Range angles{-1e9, 1e9};

Stay read_stay(ElementReader& element) {
  Stay stay;
  element.with("wait", [&](std::string_view text) { stay.time = Distribution::parse(text, limits::times); });
  element.with("places", [&](std::string_view text) {
    stay.places = static_cast<std::uint32_t>(parse_integer(text, {0, 1e9}));
  });
  element.read("leaving_speed", stay.leaving_speed, {0, 100});
  if (!element.has("green") && !element.has("red")) return stay;
  if (!element.has("green") || !element.has("red")) element.error("a traffic light needs both green and red");
  Light& light = stay.light.emplace();
  element.read("green", light.green, {1e-3, limits::times.max});
  element.read("red", light.red, limits::times);
  element.read("first_green", light.first_green, limits::times);
  return stay;
}

}  // namespace

void NativeTargetReader::read_target(ElementReader& element) {
  Target target{.name = element.required_text("id"), .place = element.place()};
  if (element.has("points") && !element.is("queue")) {
    target.area = read_polygon(element);
    target.centre = centroid(target.area);
  } else if (!element.is("outside")) {
    target.centre = element.point("x", "y");
    element.read("r", target.radius, limits::lengths);
  }
  if (!element.is("outside")) target.surface = building_.surface_in(element);

  if (element.is("outside")) {
    target.kind = TargetKind::Outside;
  } else if (element.is("queue")) {
    target.kind = TargetKind::Queue;
    element.read("direction", target.facing_degrees, angles);
    element.read("spacing", target.spacing, {0.1, 100});
    target.service_time = Distribution::parse("gamma(2, 0.5)", limits::times);  // that of pedsim_ros
    element.with("service", [&](std::string_view text) {
      target.service_time = Distribution::parse(text, limits::times);
    });
  } else {
    // In pedsim_ros, b is 0 for a waypoint, 2 for a sink, and 1 for a source, which changes nothing.
    bool exit = false;
    element.with("b", [&](std::string_view text) { exit = parse_integer(text, {0, 2}) == 2; });
    element.read("exit", exit);
    if (exit) target.kind = TargetKind::Exit;
    if (exit && !target.area.empty()) element.read("for_all", target.for_all);
    if (!target.area.empty()) element.read("reach", target.reach, {0, 1000});
    target.stay = read_stay(element);
    element.children("alternative", [this](ElementReader& child) {
      note(child, Reference::From::Target, scenario_.targets.size());
    });
  }

  std::vector<std::uint32_t>& namesakes = targets_by_id_[target.name];
  if (!namesakes.empty()) {
    element.warn(fmt::format("the id {} was used on line {}; from here on it means this one",
                             in_quotes(target.name), scenario_.targets[namesakes.back()].place.line));
  }
  namesakes.push_back(static_cast<std::uint32_t>(scenario_.targets.size()));
  scenario_.targets.push_back(std::move(target));
}

void NativeTargetReader::read_changer(ElementReader& element) {
  TargetChanger changer{
      .area = read_polygon(element), .surface = building_.surface_in(element), .place = element.place()};
  element.read("id", changer.name);
  element.read("reach", changer.reach, {0, 1000});
  changer.rule = static_cast<TargetChanger::Rule>(element.choice("rule", changer_rule_names()).value_or(0));
  element.with("chances", [&](std::string_view text) {
    for (const std::string_view word : split(text, text.find(';') == std::string_view::npos ? ", " : "; "))
      changer.chances.push_back(parse_number(word, {0, 1e9}));
  });
  if (changer.area.size() < 3) return element.skip();
  element.children({"addwaypoint", "addqueue"}, [this](ElementReader& child) {
    note(child, Reference::From::Changer, scenario_.changers.size());
  });
  scenario_.changers.push_back(std::move(changer));
}

void NativeTargetReader::read_route(ElementReader& element, std::size_t group) {
  element.children({"addwaypoint", "addqueue"},
                   [&](ElementReader& child) { note(child, Reference::From::Group, group); });
}

void NativeTargetReader::note(ElementReader& child, Reference::From from, std::size_t index) {
  references_.push_back({from, index, child.required_text("id"), scenario_.targets.size(), child.place()});
}

// An id means the latest target of that id before the reference, or failing that the first one after it.
void NativeTargetReader::resolve(Problems& problems) {
  for (const auto& [from, index, name, targets_before, place] : references_) {
    std::vector<std::uint32_t>& list = from == Reference::From::Group ? scenario_.groups[index].route
                                       : from == Reference::From::Changer
                                           ? scenario_.changers[index].targets
                                           : scenario_.targets[index].alternatives;
    if (const auto found = targets_by_id_.find(name); found != targets_by_id_.end()) {
      const std::vector<std::uint32_t>& namesakes = found->second;
      const auto later = std::ranges::lower_bound(namesakes, targets_before);
      list.push_back(later == namesakes.begin() ? *later : *(later - 1));
    } else if (!name.empty()) {
      problems.warn(place, fmt::format("the waypoint {} is not defined, so the route skips it{}",
                                       in_quotes(name), nearest_name(name, scenario_.targets, problems)));
    }
  }
}

}  // namespace throng
