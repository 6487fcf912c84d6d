#include "scenario/scenario.h"

#include "base/limits.h"
#include "base/text.h"
#include "scenario/catalogue.h"

namespace throng {
namespace {

bool comes_to_an_end(const Scenario& scenario, const Group& group) {
  if (group.body && group.route.empty() && !scenario.has_exits()) return false;  // it is only pushed
  if (group.count == 0) return true;
  if (group.schedule.repeats() && group.schedule.end == infinity && group.schedule.total == INT64_MAX)
    return false;
  return !group.circular || group.route.empty() ||
         std::ranges::any_of(group.route, [&](std::uint32_t target) {
           return scenario.targets[target].kind == TargetKind::Exit ||
                  scenario.targets[target].kind == TargetKind::Outside;
         });
}

}  // namespace

bool Light::is_green(double time) const {
  const double cycles = (time - first_green + 1e-9) / (green + red);
  return (cycles - std::floor(cycles)) * (green + red) < green;
}

void Schedule::set_interval(std::string_view text) {
  constexpr double shortest = 1e-3;  // s
  const Distribution given = Distribution::parse(text, {0, limits::seconds});
  if (given.centre() < shortest) throw InputError(in_quotes(text) + " is less than 0.001 s");
  interval = given.centre();
  gaps = given.is_constant() ? std::nullopt : std::optional(given);
}

void Group::set_area(Polygon polygon) {
  area = std::move(polygon);
  centre = bounds_of(area).centre();
  size = bounds_of(area).size();
}

std::vector<Polygon> Scenario::areas_of(const Target& target) const {
  if (target.area.empty() && target.alternatives.empty()) return {};
  const auto outline = [](const Target& part) {
    return part.area.empty() ? corners_of_circle(part.centre, part.radius) : part.area;
  };
  std::vector<Polygon> areas = {outline(target)};
  for (const std::uint32_t other : target.alternatives) areas.push_back(outline(targets[other]));
  return areas;
}

double Scenario::time_step() const {
  return dt.value_or(model_spec(model).dt);
}

ParameterView Scenario::parameters_of_run() const {
  return {model_spec(model), parameters};
}

ParameterView Scenario::parameters_of(const Group& group) const {
  return {model_spec(model), parameters, &group.parameters};
}

std::string Scenario::router_of(const Group& group) const {
  const std::string& router = parameters_of(group).text("router");
  return router != "auto" ? router : surfaces.empty() ? "direct" : "global-shortest";
}

bool Scenario::has_exits() const {
  return std::ranges::any_of(doors, &Door::is_exit);
}

Box Scenario::bounds() const {
  Box box;
  for (const Surface& surface : surfaces) box.add(bounds_of(surface.region.outline));
  for (const Wall& wall : walls) box.add(wall.segment.bounds());
  for (const TimedLine& line : lines) box.add(line.segment.bounds());
  if (!surfaces.empty()) return box;
  for (const Target& target : targets)
    box.add(target.area.empty() ? Box::around(target.centre, target.radius) : bounds_of(target.area));
  for (const Group& group : groups) box.add(group.box());
  return box;
}

bool has_an_end(const Scenario& scenario) {
  return std::ranges::all_of(scenario.groups,
                             [&](const Group& group) { return comes_to_an_end(scenario, group); });
}

bool is_endless(const Scenario& scenario) {
  const auto stops = [](const PlannedChange& planned) {
    return planned.change.control.action == Control::Action::Stop;
  };
  return !scenario.duration && !has_an_end(scenario) && std::ranges::none_of(scenario.changes, stops);
}

void add_defaults_of_kind(Group& group, std::string_view model) {
  if (group.kind != AgentKind::Elder) return;
  group.parameters.try_emplace("desired_speed", "0.9");
  if (model == "pedsim") group.parameters.try_emplace("desired_weight", "0.5");
}

std::string describe(const Group& group) {
  return group.name.empty()                 ? "this group"
         : group.name.starts_with("group ") ? group.name
                                            : "the group " + in_quotes(group.name);
}

const std::vector<std::string>& surface_kind_names() {
  static const std::vector<std::string> names = {
      "floor", "corridor", "stair", "escalator", "escalator-up", "escalator-down", "idle-escalator"};
  return names;
}

const std::vector<std::string>& placing_names() {
  static const std::vector<std::string> names = {"random", "rows", "shuffled"};
  return names;
}

const std::vector<std::string>& changer_rule_names() {
  static const std::vector<std::string> names = {"all", "one", "each", "follow"};
  return names;
}

const std::vector<std::string>& colour_modes() {
  static const std::vector<std::string> names = {"speed",  "group",      "spotlight", "knowledge",
                                                 "router", "final-goal", "next-goal", "force"};
  return names;
}

const std::vector<std::string>& agent_kind_names() {
  static const std::vector<std::string> names = {"adult", "child", "robot", "elder"};
  return names;
}

}  // namespace throng
