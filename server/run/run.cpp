#include "run/run.h"

#include "engine/schedule.h"
#include "routing/routers.h"
#include "run/frame_sampler.h"
#include "run/pacer.h"

namespace throng {
namespace {

std::optional<Ending> ending_of(const Simulation& simulation) {
  if (simulation.deserted()) return Ending::Deserted;
  if (const std::optional<double> duration = simulation.scenario().duration) {
    return has_come(*duration, simulation.time()) ? std::optional(Ending::Duration) : std::nullopt;
  }
  if (simulation.crowd_state() == CrowdState::AtRest) return Ending::AtRest;
  if (simulation.crowd_state() == CrowdState::Stalled) return Ending::Stalled;
  return std::nullopt;
}

std::vector<DoorResult> door_results(const Simulation& simulation) {
  std::vector<DoorResult> results;
  for (const Door& door : simulation.scenario().doors) {
    const std::vector<Surface>& surfaces = simulation.scenario().surfaces;
    results.push_back({door.name, door.caption, surfaces[door.sides[0]].name,
                       door.is_exit() ? "" : surfaces[door.sides[1]].name, door.is_exit(), door.leaf,
                       simulation.doors().passages(static_cast<std::uint32_t>(results.size()))});
  }
  return results;
}

std::vector<RoomResult> room_results(const Simulation& simulation) {
  const Scenario& scenario = simulation.scenario();
  std::vector<RoomResult> results;
  results.reserve(scenario.rooms.size());
  for (const Room& room : scenario.rooms) {
    results.push_back({room.name, room.caption, 0,
                       simulation.doors().last_left(static_cast<std::uint32_t>(results.size()))});
  }
  for (const Person& person : simulation.crowd().person) {
    if (results.empty() || person.presence == Presence::Arrived) continue;
    RoomResult& room = results[scenario.surfaces[person.surface].room];
    ++room.remaining;
    room.egress_time.reset();
  }
  return results;
}

Summary summarise(const Simulation& simulation, Ending ending, double step_seconds) {
  const Scenario& scenario = simulation.scenario();
  const bool evacuated = simulation.deserted() && simulation.created() > 0;
  return {
      .scenario = scenario.name,
      .model = scenario.model,
      .seed = scenario.seed,
      .dt = simulation.dt(),
      .ending = ending,
      .steps = simulation.steps(),
      .simulated_time = simulation.time(),
      .agents_created = simulation.created(),
      .agents_arrived = simulation.arrived(),
      .agents_remaining = simulation.remaining(),
      .evacuation_time = evacuated ? std::optional(simulation.itineraries().last_arrival()) : std::nullopt,
      .agent_steps = simulation.agent_steps(),
      .step_seconds = step_seconds,
      .state_hash = simulation.state_hash(),
      .doors = door_results(simulation),
      .rooms = room_results(simulation),
      .warnings = simulation.warnings()};
}

}  // namespace

std::unique_ptr<Simulation> make_simulation(Scenario scenario, Kernel kernel, int threads) {
  Problems problems(scenario.files);
  return make_simulation(std::move(scenario), problems, kernel, threads);
}

std::unique_ptr<Simulation> make_simulation(Scenario scenario, Problems& problems, Kernel kernel,
                                            int threads) {
  const auto shared = std::make_shared<const Scenario>(std::move(scenario));
  std::unique_ptr<Model> model = make_model(*shared, kernel);
  std::unique_ptr<Router> router = make_router(*shared, model->needs().guard);
  return std::make_unique<Simulation>(shared, std::move(model), std::move(router),
                                      threads == 0 ? shared->threads : threads, problems);
}

Summary run(Simulation& simulation, const RunOptions& options) {
  std::optional<FrameSampler> sampler;
  if (!options.sinks.empty()) sampler.emplace(simulation);
  Pacer pacer(options.speed);
  const double duration = simulation.scenario().duration.value_or(infinity);
  const auto publish_up_to = [&](double time) {
    while (sampler && has_come(sampler->next_time(), std::min(time, duration))) {
      pacer.wait_for(sampler->next_time(), options.stop);
      const Frame frame = sampler->take();
      for (Sink* sink : options.sinks) sink->write(frame);
    }
  };

  double step_seconds = 0;
  publish_up_to(simulation.time());
  std::optional<Ending> ending = options.stop.stop_requested() ? Ending::Interrupted : ending_of(simulation);
  while (!ending) {
    pacer.wait_for(simulation.time(), options.stop);
    const Clock::time_point began = Clock::now();
    simulation.step();
    step_seconds += seconds_since(began);
    publish_up_to(simulation.time());
    const bool go_on = (!options.after_step || options.after_step()) && !options.stop.stop_requested();
    ending = ending_of(simulation);
    if (!ending && !go_on) ending = Ending::Interrupted;
  }
  // One more frame shows the scene empty, and carries the final metrics.
  if (sampler && ending == Ending::Deserted && simulation.steps() > 0) publish_up_to(sampler->next_time());
  return summarise(simulation, *ending, step_seconds);
}

}  // namespace throng
