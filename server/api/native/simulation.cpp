#include "throng/simulation.h"

#include <fmt/core.h>

#include "api/native/conversions.h"
#include "api/native/presenter.h"
#include "api/native/scenario_data.h"
#include "api/native/steering.h"
#include "base/containers.h"
#include "base/limits.h"
#include "base/program.h"
#include "base/text_file.h"
#include "engine/schedule.h"
#include "net/token.h"
#include "routing/routers.h"
#include "run/run.h"
#include "scenario/changes.h"

namespace throng::api {

class Simulation::Data {
 public:
  Data(const Scenario::Data& scenario, Behaviour model, int threads)
      : model_(std::move(model)),
        problems(scenario.problems),
        engine(
            scenario.finished(problems),
            [this](const throng::Scenario& tuned) {
              return model_ ? Steering::make_model(tuned, model_) : make_model(tuned, Kernel::Tuned);
            },
            [](const throng::Scenario& given, const GuardRules& guard) { return make_router(given, guard); },
            threads > 0 ? threads : scenario.scenario.threads, problems),
        presenter(static_cast<bool>(model_)),
        run(engine, presenter.outlets().pilot(), {}) {
    engine.set_influence([this](const Step& step) {
      slots_.clear();  // the crowd has just been sorted
      steering.apply(engine.scenario(), step);
    });
  }

  ~Data() {
    try {
      finish();
    } catch (const std::exception& error) {
      tell(fmt::format("warning: {}", error.what()));
    }
  }

  bool step() {
    if (stepping_) throw InputError("a force, a model or a listener cannot take a step");
    const bool time_is_up = ending && has_come(engine.scenario().duration.value_or(infinity), engine.time());
    if (finished_ || time_is_up || ending == Ending::Stopped) return false;
    presenter.outlets().await_viewer();
    slots_.clear();
    stepping_ = true;  // and stays so after an exception, which leaves half a step
    ending = run.step();
    stepping_ = false;
    slots_.clear();
    return !ending;
  }

  void finish() {
    if (std::exchange(finished_, true)) return;
    if (!stepping_) run.end(ending.value_or(Ending::Stopped));
    presenter.finish();
  }

  /// For a call that changes the run.
  Data& between_steps() {
    if (stepping_) throw InputError("the run can be changed only between steps");
    if (finished_) throw InputError("the run is over");
    if (ending == Ending::Stalled || ending == Ending::AtRest) engine.stir();
    return *this;
  }

  /// Frames are made only once somebody takes them.
  Presenter& watched() {
    if (!std::exchange(between_steps().watched_, true)) run.add_sink(presenter);
    return presenter;
  }

  bool is_watched() const { return watched_; }

  std::optional<Slot> find(std::uint32_t id) const {
    const std::vector<Person>& persons = engine.crowd().person;
    for (auto slot = static_cast<Slot>(slots_.size()); slot < persons.size(); ++slot)
      slots_[persons[slot].id] = slot;
    const auto found = slots_.find(id);
    if (found == slots_.end() || persons[found->second].presence == Presence::Arrived) return std::nullopt;
    return found->second;
  }

  Slot slot_of(std::uint32_t id) const {
    if (const std::optional<Slot> slot = find(id)) return *slot;
    throw InputError(fmt::format("there is no agent {}", id));
  }

 private:
  const Behaviour model_;
  mutable std::unordered_map<std::uint32_t, Slot> slots_;  // by id, made when first needed after a step
  bool stepping_ = false;
  bool watched_ = false;
  bool finished_ = false;

 public:
  Problems problems;
  throng::Simulation engine;
  Steering steering;
  Presenter presenter;
  Run run;
  std::optional<Ending> ending;
};

Simulation::Simulation(const Scenario& scenario, int threads) : Simulation(scenario, nullptr, threads) {}

Simulation::Simulation(const Scenario& scenario, Behaviour model, int threads)
    : data_(std::make_unique<Data>(*scenario.data_, std::move(model), threads)) {}

Simulation::Simulation(Simulation&&) noexcept = default;
Simulation& Simulation::operator=(Simulation&&) noexcept = default;
Simulation::~Simulation() = default;

bool Simulation::step() {
  return data_->step();
}

void Simulation::finish() {
  data_->finish();
}

double Simulation::time() const {
  return data_->engine.time();
}

std::vector<Agent> Simulation::agents() const {
  const Crowd& crowd = data_->engine.crowd();
  std::vector<Agent> agents;
  for (Slot slot = 0; slot < crowd.size(); ++slot) {
    if (crowd.person[slot].presence != Presence::Arrived)
      agents.push_back(agent_at(data_->engine.scenario(), crowd, slot));
  }
  std::ranges::sort(agents, {}, &Agent::id);
  return agents;
}

std::optional<Agent> Simulation::agent(std::uint32_t id) const {
  const std::optional<Slot> slot = data_->find(id);
  return slot ? std::optional(agent_at(data_->engine.scenario(), data_->engine.crowd(), *slot))
              : std::nullopt;
}

std::vector<std::string> Simulation::warnings() const {
  std::vector<std::string> all = data_->problems.report();
  append(all, data_->engine.warnings());
  return all;
}

std::string Simulation::summary() const {
  Summary summary = data_->run.summary(data_->ending.value_or(Ending::Stopped));
  summary.warnings = warnings();
  return summary.json();
}

std::uint32_t Simulation::add_agent(const std::string& group, Vec2 position, std::optional<double> z) {
  throng::Simulation& engine = data_->between_steps().engine;
  return engine.add(group_index(engine.scenario(), group), checked(position, "an agent's position"), z);
}

void Simulation::remove_agent(std::uint32_t id) {
  data_->between_steps().engine.remove(data_->slot_of(id));
  data_->steering.steer(id, std::nullopt);
}

void Simulation::send(std::uint32_t id, const std::vector<std::string>& route) {
  throng::Simulation& engine = data_->between_steps().engine;
  engine.send(data_->slot_of(id), route_of(engine.scenario(), route));
}

void Simulation::steer(std::uint32_t id, std::optional<Vec2> velocity) {
  data_->between_steps().slot_of(id);
  data_->steering.steer(id, velocity ? std::optional(checked(*velocity, "a velocity")) : std::nullopt);
}

void Simulation::move_wall(const std::string& name, Vec2 shift, double seconds) {
  checked(length(shift), {0, limits::extent}, "a wall's shift");
  data_->between_steps().engine.move_wall(
      {name, time(), checked(seconds, {0, limits::seconds}, "a wall's time"), inner(shift)});
}

void Simulation::turn_wall(const std::string& name, Vec2 pivot, double degrees, double seconds) {
  data_->between_steps().engine.move_wall(
      {.wall = name,
       .start = time(),
       .duration = checked(seconds, {0, limits::seconds}, "a wall's time"),
       .turn_degrees = checked(degrees, {-1e9, 1e9}, "an angle"),
       .pivot = checked(pivot, "a pivot")});
}

void Simulation::set_door(const std::string& id, bool open) {
  data_->between_steps().run.change({open ? Control::Action::Open : Control::Action::Close, id});
}

void Simulation::add_force(Behaviour force) {
  if (force) data_->between_steps().steering.add_force(std::move(force));
}

void Simulation::draw_line(Vec2 from, Vec2 to, std::uint32_t colour, double seconds) {
  const Segment segment{checked(from, "a line's start"), checked(to, "a line's end")};
  checked(seconds, {0, infinity}, "a line's time");
  if (seconds > 0 && !data_->is_watched() && data_->engine.steps() > 0) return;  // they would only pile up
  data_->presenter.draw(segment, colour, seconds, data_->engine.steps());
}

void Simulation::set_metric(const std::string& key, double value) {
  data_->presenter.set_metric(as_utf8(key), value);
}

void Simulation::record(const std::string& path) {
  data_->watched().outlets().record(path);
}

void Simulation::on_frame(std::function<void(const Frame&)> listener) {
  if (listener) data_->watched().listen(std::move(listener));
}

std::string Simulation::serve(const Serving& serving) {
  PublishingOptions options{.no_listen = serving.listen.empty(),
                            .wait_for_viewer = serving.wait_for_viewer,
                            .allow_control = serving.allow_control};
  if (!options.no_listen) options.listen = Address::parse_local(serving.listen, "127.0.0.1");
  for (const std::string& receiver : serving.udp) options.udp.receivers.push_back(Address::parse(receiver));
  if (serving.speed != 0) options.speed = checked(serving.speed, {1e-3, infinity}, "the speed");
  if (!serving.token_file.empty()) options.token = read_token(serving.token_file);
  return data_->watched().outlets().serve(std::move(options));
}

}  // namespace throng::api
