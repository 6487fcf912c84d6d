#include "scenario/scenario.h"

#include "scenario/catalogue.h"

namespace throng {

double Scenario::time_step() const {
  return dt.value_or(model_spec(model).dt);
}

ParameterView Scenario::parameters_of_run() const {
  return {model_spec(model), parameters};
}

ParameterView Scenario::parameters_of(const Group& group) const {
  return {model_spec(model), parameters, &group.parameters};
}

Box Scenario::bounds() const {
  Box box;
  for (const Wall& wall : walls) box.add(wall.segment.bounds());
  for (const TimedLine& line : lines) box.add(line.segment.bounds());
  for (const Target& target : targets) box.add(Box::around(target.centre, target.radius));
  for (const Group& group : groups)
    box.add({group.centre - 0.5 * group.size, group.centre + 0.5 * group.size});
  return box;
}

bool comes_to_an_end(const Scenario& scenario, const Group& group) {
  if (group.count == 0) return true;
  if (group.schedule.repeats() && group.schedule.end == infinity) return false;
  return !group.circular || group.route.empty() ||
         std::ranges::any_of(group.route, [&](std::uint32_t target) {
           return scenario.targets[target].kind == TargetKind::Exit;
         });
}

const std::vector<std::string>& agent_kind_names() {
  static const std::vector<std::string> names = {"adult", "child", "robot", "elder"};
  return names;
}

}  // namespace throng
