#include <fmt/core.h>

#include <algorithm>

#include "base/limits.h"
#include "base/text.h"
#include "scenario/catalogue.h"
#include "scenario/vadere/reader.h"
#include "scenario/vadere/spawn_times.h"

namespace throng::vadere {
namespace {

constexpr Range speeds{0, 100};
constexpr double cell_pitch = 0.4;  // m; Vadere's grid for its cellular automaton

/// What a source says of itself, under the keys of its release.
struct Keys {
  const char *start, *end, *most, *count, *random, *grid, *free_space, *body;
};

constexpr Keys spawner_keys = {"constraintsTimeStart",   "constraintsTimeEnd",  "constraintsElementsMax",
                               "eventElementCount",      "eventPositionRandom", "eventPositionGridCA",
                               "eventPositionFreeSpace", "eventElement"};
constexpr Keys flat_keys = {"startTime",
                            "endTime",
                            "maxSpawnNumberTotal",
                            "spawnNumber",
                            "spawnAtRandomPositions",
                            "spawnAtGridPositionsCA",
                            "useFreeSpaceOnly",
                            "attributesPedestrian"};

void set(ObjectReader& object, const Scenario& scenario, std::string_view name, const std::string& text,
         Parameters& parameters) {
  try {
    parameters[std::string(name)] = model_spec(scenario.model).find(name)->normalise(text);
  } catch (const InputError& error) {
    object.error(fmt::format("{}: {}", name, error.what()));
  }
}

class PeopleReader {
 public:
  PeopleReader(const TargetIds& targets, Scenario& scenario) : targets_(targets), scenario_(scenario) {}

  void read_placed(ObjectReader& element) {
    Group group{.centre = element.point("position"),
                .surfaces = {0},
                .route = targets_.route(element, "targetIds"),
                .circular = false,
                .place = element.place()};
    std::string id;
    element.object("attributes", [&](ObjectReader& attributes) {
      id = attributes.text("id");
      read_body(attributes, scenario_, group.parameters);
    });
    if (const double speed = element.number("freeFlowSpeed", -1, speeds); speed >= 0)
      set(element, scenario_, "desired_speed", format_number(speed), group.parameters);
    const double done = element.number("nextTargetListIndex", 0, {-1, 1e9});
    group.route.erase(
        group.route.begin(),
        group.route.begin() + std::clamp<std::ptrdiff_t>(std::lround(done), 0, std::ssize(group.route)));
    if (element.point("velocity") != Vec2{}) element.warn_of("velocity", "everybody starts at rest");
    if (element.flag("isChild", false)) group.kind = AgentKind::Child;
    if (element.holds_any("groupIds"))
      element.warn_of("groupIds", "groups are left out, and everybody walks alone");
    element.skip();  // the rest is what Vadere keeps while it runs
    add(std::move(group), "pedestrian " + id);
  }

  void read_source(ObjectReader& source) {
    Group group{.surfaces = {0},
                .route = targets_.route(source, "targetIds"),
                .circular = false,
                .place = source.place()};
    const Polygon shape = source.shape();
    if (shape.empty()) return source.skip();
    group.set_area(shape);
    if (shape == corners_of(bounds_of(shape))) group.area.clear();
    source.ignore({"visible", "dynamicElementType", "groupSizeDistribution"});  // the last is for a submodel

    std::vector<Schedule> schedules;
    if (source.find("spawner")) {
      source.object("spawner", [&](ObjectReader& spawner) {
        const Schedule whole = read_spawning(spawner, spawner_keys, group);
        schedules = {whole};
        spawner.ignore({"type"});
        spawner.object("distribution", [&](ObjectReader& member) {
          schedules = read_schedules(member, member.text("type"), whole);
        });
      });
    } else {
      schedules = read_flat_schedules(source, read_spawning(source, flat_keys, group));
    }
    add_stretches(source, group, schedules);
  }

 private:
  Schedule read_spawning(ObjectReader& object, const Keys& keys, Group& group) {
    Schedule whole{.start = object.number(keys.start, 0, limits::times), .interval = 1};
    whole.end = std::clamp(object.number(keys.end, 0, {.min = 0}), whole.start, limits::seconds);
    if (const double most = object.number(keys.most, -1, {-1, UINT32_MAX}); most >= 0)
      whole.total = std::llround(most);
    group.count = std::llround(object.number(keys.count, 1, {0, limits::agents}));
    const bool random = object.flag(keys.random, false);
    if (object.flag(keys.grid, false)) group.pitch = cell_pitch;
    group.placing = !random ? Placing::Rows : group.pitch > 0 ? Placing::Shuffled : Placing::Random;
    if (!object.flag(keys.free_space, true))
      object.warn_of(keys.free_space, "people wait for free space all the same");
    object.object(keys.body,
                  [&](ObjectReader& attributes) { read_body(attributes, scenario_, group.parameters); });
    return whole;
  }

  static std::vector<Schedule> read_flat_schedules(ObjectReader& source, Schedule whole) {
    const std::string type = source.text("interSpawnTimeDistribution");
    const JsonValue* numbers = source.find("distributionParameters");
    std::vector<Schedule> schedules;
    if (numbers && numbers->kind == JsonValue::Kind::Object) {
      source.object("distributionParameters",
                    [&](ObjectReader& member) { schedules = read_schedules(member, type, whole); });
      return schedules;
    }
    const double delay = source.number(
        "spawnDelay", -1, {.max = limits::times.max});  // in 2018 it went before the distribution
    try {
      if (whole.end > whole.start)
        whole.set_interval(
            delay > 0 ? format_number(delay)
                      : times_from_list(type, source.numbers("distributionParameters", limits::times)));
    } catch (const InputError& error) {
      source.error(fmt::format("the time between events: {}", error.what()));
    }
    return {whole};
  }

  // Each stretch may make what the ones before have left of the total.
  void add_stretches(ObjectReader& source, Group group, const std::vector<Schedule>& schedules) {
    const std::string name = "source " + source.text("id", "-1");
    if (schedules.empty()) source.warn("this source makes nobody in its time");
    double made = 0;
    for (const Schedule& schedule : schedules) {
      group.schedule = schedule;
      if (schedule.total != INT64_MAX) {
        group.schedule.total = std::llround(std::max(0.0, static_cast<double>(schedule.total) - made));
        if (schedule.gaps && &schedule != &schedules.back())
          source.warn("the limit of this source holds only on average, since its rate is random and changes");
      }
      made += static_cast<double>(group.count) *
              std::floor(1 + 1e-9 + (schedule.end - schedule.start) / schedule.interval);
      add(group, name);
    }
  }

  void add(Group group, const std::string& name) {
    group.name = name;
    if (const int uses = ++uses_[name]; uses > 1) group.name += fmt::format(" ({})", uses);
    scenario_.groups.push_back(std::move(group));
  }

  const TargetIds& targets_;
  Scenario& scenario_;
  std::map<std::string, int> uses_;  // of each name
};

}  // namespace

void read_body(ObjectReader& attributes, Scenario& scenario, Parameters& parameters) {
  const double mean = attributes.number("speedDistributionMean", 1.34, speeds);
  const double deviation = attributes.number("speedDistributionStandardDeviation", 0.26, speeds);
  const double least = attributes.number("minimumSpeed", 0.5, speeds);
  const double most = attributes.number("maximumSpeed", 2.2, {.min = 0});
  if (deviation > 0 && !Range{least, most}.contains(mean))
    attributes.warn("the mean speed lies outside the limits, which are widened to hold it");
  const double top =
      std::min(std::max(mean, most), model_spec(scenario.model).find("desired_speed")->range.max);
  set(attributes, scenario, "desired_speed",
      deviation == 0 ? format_number(mean)
                     : fmt::format("normal({}, {}, {}, {})", mean, deviation, std::min(least, mean), top),
      parameters);
  set(attributes, scenario, "radius", attributes.text("radius", "0.2"), parameters);
  // The biomechanics model has an acceleration of its own.
  if (&parameters == &scenario.parameters && scenario.model != "biomechanics") {
    for (const char* key : {"acceleration", "length", "width"})
      read_parameter(attributes, key, key, scenario);
  }
  attributes.expect("densityDependentSpeed", "false");
  attributes.ignore({"id", "shape", "visible", "acceleration", "length", "width", "direction", "searchRadius",
                     "footstepHistorySize", "footStepsToStore", "walkingDirectionCalculation",
                     "walkingDirectionSameIfAngleLessOrEqual", "angleCalculationType",
                     "targetOrientationAngleThreshold"});
}

void read_people(ObjectReader& topography, const TargetIds& targets, Scenario& scenario) {
  // Only cars have a length. Their attributes may have come with their model.
  const bool cars = scenario.parameters.contains("length") &&
                    (scenario.parameters.contains("radius") || topography.find("attributesCar"));
  topography.object(cars ? "attributesCar" : "attributesPedestrian", [&](ObjectReader& attributes) {
    scenario.parameters.contains("radius") ? attributes.skip()
                                           : read_body(attributes, scenario, scenario.parameters);
  });
  topography.ignore({"attributesCar", "attributesPedestrian"});
  PeopleReader reader(targets, scenario);
  topography.objects("dynamicElements", [&](ObjectReader& element) { reader.read_placed(element); });
  topography.objects("sources", [&](ObjectReader& source) { reader.read_source(source); });
}

}  // namespace throng::vadere
