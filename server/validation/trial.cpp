#include "validation/trial.h"

#include <algorithm>
#include <cmath>

namespace throng::validation {

const DoorResult& Outcome::door(std::string_view id) const {
  return doors.at(std::ranges::find(doors, id, &DoorResult::id) - doors.begin());
}

double Outcome::flow(std::string_view id) const {
  return door(id).flow().value_or(NAN);
}

double Outcome::time() const {
  return evacuation_time.value_or(NAN);
}

double Outcome::time_between(std::string_view from, std::string_view to) const {
  return door(to).passages.first.value_or(NAN) - door(from).passages.first.value_or(NAN);
}

Trial::Trial(const std::string& model, const std::string& elements, std::uint64_t seed, double duration) {
  Problems problems("validation");
  scenario_ = parse_scenario("<scenario><model name='" + model +
                                 "' desired_speed='normal(1.34, 0.26, 0.6, 2)'/>" + elements + "</scenario>",
                             problems, {.seed = seed, .duration = duration});
}

Trial::Trial(const std::string& model, const Setup& setup, std::uint64_t seed, double duration) {
  Problems problems("validation");
  scenario_ = parse_scenario(scenario_text(setup.name, setup.elements, duration), problems,
                             {.model = model, .seed = seed});
}

Outcome Trial::measure(const LiveMeasurement::Observer& observe) const {
  const auto simulation = make_simulation(scenario_, Kernel::Tuned, 1);
  const auto not_stalled = [&] { return simulation->crowd_state() != CrowdState::Stalled; };
  return {throng::run(*simulation, {.after_step = not_stalled, .on_reading = observe})};
}

Outcome Trial::run(const Observer& observe, int threads) const {
  const auto simulation = make_simulation(scenario_, Kernel::Tuned, threads);
  const auto after_step = [&] {
    for (Slot slot = 0; observe && slot < simulation->crowd().size(); ++slot) observe(*simulation, slot);
    return true;
  };
  return {throng::run(*simulation, {.after_step = after_step})};
}

}  // namespace throng::validation
