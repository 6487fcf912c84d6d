#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "base/limits.h"
#include "base/text.h"
#include "scenario/vadere/reader.h"
#include "scenario/vadere/spawn_times.h"

namespace throng::vadere {
namespace {

constexpr Range distances{0, 1000};

/// Reads what all elements have, and then the rest if the shape is sound.
void for_each_element(ObjectReader& topography, std::string_view key,
                      FunctionRef<void(ObjectReader&, std::string id, Polygon shape)> read) {
  topography.objects(key, [&](ObjectReader& element) {
    element.ignore({"visible"});
    Polygon shape = element.shape();
    if (shape.empty()) return element.skip();
    read(element, element.text("id", "-1"), std::move(shape));
  });
}

// Nobody can leave the bounds, so they are walls whether or not the file asks for any.
Surface read_floor(ObjectReader& topography) {
  Box box{{0, 0}, {10, 10}};
  double wall = 0.5;
  Place place = topography.place();
  topography.object("attributes", [&](ObjectReader& attributes) {
    place = attributes.place();
    attributes.object("bounds", [&](ObjectReader& bounds) {
      box.min = {bounds.number("x", 0, limits::coordinates), bounds.number("y", 0, limits::coordinates)};
      box.max = box.min + Vec2{bounds.number("width", 10, {0, limits::extent}),
                               bounds.number("height", 10, {0, limits::extent})};
      bounds.ignore({"type"});
    });
    wall = attributes.number("boundingBoxWidth", wall, distances);
    if (!attributes.flag("bounded", true)) wall = 0;
    attributes.ignore({"referenceCoordinateSystem", "finishTime"});
  });
  box = box.grown(-wall);
  if (box.size().x <= 0 || box.size().y <= 0)
    topography.problems().error(place, "the bounds leave no room inside their wall");

  Surface floor{.name = "floor", .region = {corners_of(box)}, .place = place};
  for_each_element(topography, "obstacles", [&](ObjectReader&, const std::string&, Polygon shape) {
    // Vadere's editor saves the bounding wall as four obstacles, which reach in by 0.1 mm.
    if (bounds_of(shape).overlaps(box.grown(-1e-3))) floor.region.holes.push_back(std::move(shape));
  });
  return floor;
}

void read_absorber(ObjectReader& element, Target& target) {
  bool absorbs = element.flag("absorbing", true);
  target.reach = element.number("deletionDistance", target.reach, distances);
  element.object("absorber", [&](ObjectReader& absorber) {
    absorbs = absorber.flag("enabled", true);
    target.reach = absorber.number("deletionDistance", target.reach, distances);
  });
  target.kind = absorbs || target.for_all ? TargetKind::Exit : TargetKind::Waypoint;
}

Stay read_stay(ObjectReader& element) {
  Stay stay;
  const auto read_wait = [&](ObjectReader& member, const std::string& type) {
    if (const std::string text = read_times(member, type); !text.empty())
      stay.time = Distribution::parse(text, limits::times);
  };
  element.object("waiter", [&](ObjectReader& waiter) {
    if (!waiter.flag("enabled", false)) return waiter.skip();
    waiter.object("distribution",
                  [&](ObjectReader& member) { read_wait(member, member.class_name("type")); });
    waiter.expect("individualWaiting", "true");
  });
  const std::string type = element.class_name("waitingTimeDistribution");
  if (!type.empty())
    element.object("distributionParameters", [&](ObjectReader& member) { read_wait(member, type); });

  const double wait = element.number("waitingTime", 0, limits::times);
  const double yellow = element.number("waitingTimeYellowPhase", 0, limits::times);
  const bool starts_red = element.flag("startingWithRedLight", false);
  if (wait > 0) stay.time = Distribution::parse(format_number(wait), limits::times);
  if (!element.flag("individualWaiting", true) && stay.time && stay.time->centre() > 0) {
    const double phase = std::exchange(stay.time, std::nullopt)->centre();
    stay.light = {phase, phase + 2 * yellow, starts_red ? phase + yellow : 0};
  }
  if (stay.time && stay.time->high() == 0) stay.time.reset();

  const double places =
      element.number("parallelEvents", element.number("parallelWaiters", 0, {.max = 1e9}), {.max = 1e9});
  stay.places = static_cast<std::uint32_t>(std::max(places, 0.0));
  const double speed =
      element.number("leavingSpeed", element.number("nextSpeed", -1, {.max = 100}), {.max = 100});
  if (speed >= 0) stay.leaving_speed = speed;
  return stay;
}

TargetIds read_targets(ObjectReader& topography, Scenario& scenario) {
  TargetIds ids;
  for_each_element(topography, "targets", [&](ObjectReader& element, std::string id, const Polygon& shape) {
    Target target{.name = std::move(id),
                  .centre = centroid(shape),
                  .area = shape,
                  .reach = 0.1,
                  .stay = read_stay(element),
                  .surface = 0,
                  .place = element.place()};
    read_absorber(element, target);
    ids.add(std::move(target), scenario);
  });
  for_each_element(topography, "absorbingAreas",
                   [&](ObjectReader& element, const std::string& id, const Polygon& shape) {
                     Target target{.name = "absorbing area " + id,
                                   .centre = centroid(shape),
                                   .area = shape,
                                   .for_all = true,
                                   .surface = 0,
                                   .place = element.place()};
                     read_absorber(element, target);
                     scenario.targets.push_back(std::move(target));
                   });
  return ids;
}

void read_changers(ObjectReader& topography, const TargetIds& ids, Scenario& scenario) {
  for_each_element(topography, "targetChangers", [&](ObjectReader& element, std::string id, Polygon shape) {
    TargetChanger changer{.name = std::move(id),
                          .area = std::move(shape),
                          .reach = element.number("reachDistance", 0, distances),
                          .targets = ids.route(element, "nextTarget"),
                          .chances = element.numbers("probabilityToChangeTarget", {0, 1e9}),
                          .surface = 0,
                          .place = element.place()};
    // Before there were rules, several chances meant one for each target.
    if (changer.chances.size() > 1) changer.rule = TargetChanger::Rule::Each;
    if (element.flag("nextTargetIsPedestrian", false)) changer.rule = TargetChanger::Rule::Follow;
    element.with("changeAlgorithmType", [&](std::string_view word) {
      changer.rule = static_cast<TargetChanger::Rule>(
          parse_choice(word, {"SELECT_LIST", "SELECT_ELEMENT", "SORTED_SUB_LIST", "FOLLOW_PERSON"}));
    });
    scenario.changers.push_back(std::move(changer));
  });
}

void read_stairs(ObjectReader& topography, Scenario& scenario) {
  for_each_element(topography, "stairs", [&](ObjectReader& element, const std::string&, Polygon shape) {
    const Vec2 up = element.point("upwardDirection");
    scenario.treads.push_back({std::move(shape), static_cast<int>(element.number("treadCount", 1, {1, 1e6})),
                               degrees(std::atan2(up.y, up.x)), 0, element.place()});
  });
}

void read_teleporter(ObjectReader& teleporter, Scenario& scenario) {
  const double end = teleporter.point("position").x;
  const Vec2 shift = teleporter.point("shift");
  teleporter.ignore({"id", "shape", "visible"});
  if (shift.x > -1)
    return teleporter.warn("a teleporter must shift people back by a metre or more; this one is left out");
  if (shift.y != 0) teleporter.warn_of("shift", "a teleporter shifts only x, as in Vadere");
  scenario.teleporter = {end + shift.x, end};
}

void read_measurement_areas(ObjectReader& topography, Scenario& scenario) {
  for_each_element(topography, "measurementAreas", [&](ObjectReader& element, std::string id, Polygon shape) {
    if (std::ranges::count(scenario.gauges, id, &Gauge::name) > 0)
      id += fmt::format("-{}", scenario.gauges.size() + 1);
    add_gauge({{std::move(id), std::move(shape), 0}, element.place()}, element.problems(), scenario);
  });
}

}  // namespace

void add_gauge(PlacedGauge gauge, Problems& problems, Scenario& scenario) {
  try {
    gauge.check();
    scenario.gauges.push_back(std::move(gauge));
  } catch (const InputError& error) {
    problems.warn(gauge.place, fmt::format("{}, so it is left out", error.what()));
  }
}

void TargetIds::add(Target target, Scenario& scenario) {
  const auto index = static_cast<std::uint32_t>(scenario.targets.size());
  if (const auto [first, added] = first_.emplace(target.name, index); !added) {
    std::vector<std::uint32_t>& others = scenario.targets[first->second].alternatives;
    others.push_back(index);
    target.name += fmt::format(" ({})", others.size() + 1);
  }
  scenario.targets.push_back(std::move(target));
}

std::vector<std::uint32_t> TargetIds::route(ObjectReader& object, std::string_view key) const {
  std::vector<std::uint32_t> indices;
  object.with_each(key, [&](std::string_view id) {
    const auto found = first_.find(id);
    if (found == first_.end())
      return object.warn_of(key, fmt::format("there is no target {}, so the route skips it", in_quotes(id)));
    indices.push_back(found->second);
  });
  return indices;
}

void read_topography(ObjectReader& topography, Scenario& scenario) {
  scenario.rooms.push_back({"floor"});
  scenario.surfaces.push_back(read_floor(topography));
  const TargetIds ids = read_targets(topography, scenario);
  read_changers(topography, ids, scenario);
  read_stairs(topography, scenario);
  topography.object("teleporter", [&](ObjectReader& teleporter) { read_teleporter(teleporter, scenario); });
  read_measurement_areas(topography, scenario);
  read_people(topography, ids, scenario);
  for (const char* key : {"aerosolClouds", "droplets"}) {
    if (topography.holds_any(key))
      topography.warn_of(key, fmt::format("infection is left out: the {} have no effect", key));
  }
}

}  // namespace throng::vadere
