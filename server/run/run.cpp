#include "run/run.h"

#include "base/state.h"
#include "engine/schedule.h"
#include "routing/routers.h"
#include "run/tables/table_writer.h"
#include "scenario/changes.h"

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
  const Loads* loads = simulation.model().loads();
  return {.scenario = scenario.name,
          .model = scenario.model,
          .seed = scenario.seed,
          .dt = simulation.dt(),
          .ending = ending,
          .steps = simulation.steps(),
          .simulated_time = simulation.time(),
          .agents_created = simulation.created(),
          .agents_arrived = simulation.arrived(),
          .agents_remaining = simulation.remaining(),
          .evacuation_time = simulation.evacuation_time(),
          .agent_steps = simulation.agent_steps(),
          .step_seconds = step_seconds,
          .state_hash = simulation.state_hash(),
          .doors = door_results(simulation),
          .rooms = room_results(simulation),
          .warnings = simulation.warnings(),
          .peak_force = loads ? std::optional(loads->peak_force()) : std::nullopt};
}

}  // namespace

std::unique_ptr<Simulation> make_simulation(Scenario scenario, Kernel kernel, int threads) {
  Problems problems(scenario.files);
  return make_simulation(std::move(scenario), problems, kernel, threads);
}

std::unique_ptr<Simulation> make_simulation(Scenario scenario, Problems& problems, Kernel kernel, int threads,
                                            FieldStore* store) {
  if (threads == 0) threads = scenario.threads;
  return std::make_unique<Simulation>(
      std::move(scenario), [kernel](const Scenario& tuned) { return make_model(tuned, kernel); },
      [store](const Scenario& given, const GuardRules& guard) { return make_router(given, guard, store); },
      threads, problems);
}

Run::Run(Simulation& simulation, Pilot& pilot, RunOptions options)
    : simulation_(simulation), pilot_(pilot), options_(std::move(options)) {
  if (!options_.sinks.empty()) sampler_.emplace(simulation, simulation.scenario().fps);
  if (!simulation.scenario().gauges.empty()) measurement_.emplace(simulation, options_.on_reading);
  if (!simulation.scenario().tables.empty() || !simulation.scenario().expectations.empty())
    ledger_.emplace(simulation);
}

void Run::add_sink(Sink& sink) {
  options_.sinks.push_back(&sink);
  if (sampler_) return;
  sampler_.emplace(simulation_, simulation_.scenario().fps);
  if (begun_) sampler_->skip_to(time());
}

Summary Run::go() {
  begin();
  std::optional<Ending> ending = ending_of(simulation_);
  while (!ending) ending = step();
  return end(*ending);
}

void Run::begin() {
  if (std::exchange(begun_, true)) return;
  overlays_ = options_.overlays | pilot_.wished_overlays();
  if (!resumed_) keep_books();
  if (resumed_ && options_.tables) options_.tables->resume();
  publish_up_to(time());
}

Summary Run::end(Ending ending) {
  begin();
  if (options_.at_end) options_.at_end(ending);
  if (measurement_) measurement_->finish();
  // One more frame shows the scene empty, with the final metrics, or carries the last changes.
  if (sampler_ && ((ending == Ending::Deserted && steps() > 0) || !unreported_.empty())) publish_next();
  over_ = true;
  if (options_.tables) options_.tables->finish(*ledger_);
  return summary(ending);
}

Summary Run::summary(Ending ending) const {
  Summary summary = summarise(simulation_, ending, step_seconds_);
  if (measurement_) summary.measured = measurement_->totals();
  if (ledger_) summary.verdicts = ledger_->verdicts();
  return summary;
}

std::optional<Ending> Run::step() {
  begin();
  const std::vector<PlannedChange>& planned = simulation_.scenario().changes;
  while (next_change_ < planned.size() && planned[next_change_].change.step <= steps()) {
    const Control& control = planned[next_change_].change.control;
    change(control);
    if (control.action == Control::Action::Stop) return Ending::Stopped;
    ++next_change_;
  }
  const Pilot::Verdict verdict = pilot_.before_step(*this);
  if (verdict != Pilot::Verdict::Go)
    return verdict == Pilot::Verdict::Interrupt ? Ending::Interrupted : Ending::Stopped;

  overlays_ = options_.overlays | pilot_.wished_overlays();
  const bool shown = sampler_ && has_come(sampler_->next_time(), time() + simulation_.dt());
  const Clock::time_point began = Clock::now();
  simulation_.step(shown && overlays_[Overlay::Forces]);
  step_seconds_ += seconds_since(began);
  keep_books();
  publish_up_to(time());
  const bool go_on = !options_.after_step || options_.after_step();
  const std::optional<Ending> ending = ending_of(simulation_);
  return ending || go_on ? ending : Ending::Interrupted;
}

void Run::keep_books() {
  if (ledger_) ledger_->look();
  if (options_.tables) options_.tables->look(*ledger_);
}

void Run::publish_up_to(double time) {
  shown_until_ = std::min(time, simulation_.scenario().duration.value_or(infinity));
  if (measurement_) measurement_->measure_up_to(shown_until_);
  while (sampler_ && has_come(sampler_->next_time(), shown_until_)) publish_next();
}

void Run::keep(const State& state) {
  simulation_.keep(state.part("simulation"));
  // A run that is resumed has not stopped.
  std::vector<Change> changes = unreported_;
  std::erase_if(changes, [](const Change& made) { return made.control.action == Control::Action::Stop; });
  state.keep_each("unreported_changes", changes, [](Change& c) {
    return std::tie(c.step, c.control.action, c.control.name, c.control.value);
  });
  state.keep("next_change", next_change_);
  state.keep("step_seconds", step_seconds_);
  state.keep("shown_until", shown_until_);
  for (const Change& made : changes)
    State::require(made.control.action >= Control::Action::Open &&
                   made.control.action <= Control::Action::Set);
  State::require(shown_until_ <= time());
  if (state.restoring()) unreported_ = std::move(changes);
  resumed_ = resumed_ || state.restoring();
  if (ledger_) ledger_->keep(state.part("ledger"));
  if (sampler_) sampler_->keep(state.part("frames"), shown_until_);
  if (measurement_) measurement_->keep(state.part("measurement"), shown_until_);
}

void Run::publish_next() {
  pilot_.before_frame(sampler_->next_time());
  sampler_->discount(pilot_.take_pause());
  Frame frame = sampler_->take(overlays_);
  if (measurement_) measurement_->add_metrics(frame.metrics.back().metrics);
  frame.metrics.back().changes = std::exchange(unreported_, {});
  for (Sink* sink : options_.sinks) sink->write(frame);
}

std::vector<Tunable> Run::tunables() const {
  const Scenario& scenario = simulation_.scenario();
  std::vector<Tunable> tunables;
  if (options_.host) return tunables;
  for (const ParameterSpec& spec : tunable_parameters(scenario))
    tunables.push_back(
        {spec.name, spec.unit, spec.help, tuned_value(scenario, spec.name), spec.fallback, spec.range});
  return tunables;
}

void Run::change(const Control& control) {
  using enum Control::Action;
  if (control.action == Show) throw InputError("this is a single run, and only a study has trials to show");
  if (control.action == Restart) {
    if (!options_.restart) throw InputError("this run cannot be restarted");
    Scenario scenario = simulation_.scenario();
    scenario.changes.clear();
    options_.restart(std::move(scenario));
  } else if (control.action == Set) {
    simulation_.tune(control.name, control.value);
  } else if (control.action != Stop) {
    if (over_) throw InputError("the run is over");
    if (!simulation_.set_door(control.name, control.action == Open)) return;
  }
  unreported_.push_back({steps(), control.action == Restart ? Control{Stop} : control});
}

Summary run(Simulation& simulation, const RunOptions& options) {
  Pilot pilot({});
  return Run(simulation, pilot, options).go();
}

}  // namespace throng
