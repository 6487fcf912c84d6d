#include "engine/simulation.h"

#include <algorithm>

#include "base/limits.h"
#include "base/state.h"
#include "engine/state_hash.h"
#include "engine/teleporter.h"
#include "scenario/building.h"
#include "scenario/changes.h"

namespace throng {

Simulation::Simulation(Scenario scenario, ModelMaker make_model, RouterMaker make_router, int threads,
                       Problems& problems)
    : scenario_(std::move(scenario)),
      make_model_(std::move(make_model)),
      model_(make_model_(scenario_)),
      needs_(model_->needs()),
      router_(make_router(scenario_, needs_.guard)),
      dt_(scenario_.time_step()),
      workers_(threads),
      crowd_{.trait_count = needs_.traits, .finds_ways = router_->finds_ways()},
      grid_(needs_.cell_size, scenario_.bounds().centre()),
      walls_(scenario_),
      doors_(scenario_, walls_),
      sight_(scenario_, walls_),
      guard_(needs_.guard, walls_, doors_),
      wall_motions_(scenario_, walls_, guard_),
      itineraries_(scenario_, walls_, needs_.targets),
      pace_(scenario_),
      sources_(scenario_, walls_, itineraries_, *model_, *router_),
      stall_watch_(scenario_.bounds().centre()) {
  doors_.apply_events(0);
  wall_motions_.advance(0, dt_, crowd_, warnings_);
  sources_.populate(crowd_, problems);
  problems.throw_if_errors();
  sources_.spawn(0, crowd_);
}

void Simulation::step(bool note_forces) {
  grid_.sort(crowd_, workers_);
  forces_.assign(note_forces ? crowd_.size() : 0, {});
  if (footsteps_) footsteps_->clear();
  const Step step{crowd_,
                  grid_,
                  walls_,
                  doors_,
                  sight_,
                  itineraries_,
                  workers_,
                  dt_,
                  scenario_.seed,
                  steps_,
                  time(),
                  forces_,
                  footsteps_ ? &*footsteps_ : nullptr,
                  router_.get(),
                  needs_.reads_floor_field};
  ++steps_;
  agent_steps_ += crowd_.size();
  itineraries_.find_leaders(crowd_);
  router_->route(step);
  pace_.apply(crowd_, step.time, sources_.all_have_set_off(step.time), workers_);
  if (influence_) influence_(step);
  model_->move(step);
  guard_.check_moves(crowd_, dt_, step.number, workers_);
  model_->see_off(crowd_, guard_.gone_out());
  wall_motions_.advance(time(), dt_, crowd_, warnings_);
  teleport(scenario_, walls_, crowd_);
  const std::span<const Slot> arrivals =
      itineraries_.advance(crowd_, guard_.gone_out(), time(), workers_,
                           [this](Slot slot) { model_->admit(crowd_.person[slot], crowd_.traits_of(slot)); });
  doors_.book(time(), crowd_, arrivals);
  doors_.apply_events(time());
  sources_.spawn(time(), crowd_);
  stall_watch_.look(crowd_, itineraries_, time(), change_due(), workers_, warnings_);
}

// A new model takes over, and admits everybody again.
void Simulation::tune(std::string_view key, std::string_view value) {
  const auto before = std::tuple(scenario_.parameters, scenario_.groups, scenario_.dt);
  std::unique_ptr<Model> next;
  try {
    throng::tune(scenario_, key, value);
    next = make_model_(scenario_);
  } catch (const InputError&) {
    std::tie(scenario_.parameters, scenario_.groups, scenario_.dt) = before;
    throw;
  }
  tunings_.emplace_back(key, value);
  if (scenario_.time_step() != dt_) epoch_ = {steps_, time()};
  dt_ = scenario_.time_step();
  if (model_->hands_over()) {
    State::Entries memory;
    model_->keep(State::saving_to(memory));
    next->keep(State::restoring_from(memory));
  }
  model_ = std::move(next);
  grid_ = Grid(model_->needs().cell_size, scenario_.bounds().centre());
  sources_.retune(*model_, crowd_);
}

bool Simulation::set_door(std::string_view name, bool open) {
  const std::uint32_t door = closable_door(scenario_, name);
  if (walls_.is_open(door) == open) return false;
  doors_.improvise({door, time(), open});
  return true;
}

std::uint32_t Simulation::add(std::uint32_t group, Vec2 position, std::optional<double> z) {
  sources_.add_now(group, {position, surface_near(scenario_, position, z)}, time(), crowd_);
  stir();
  return crowd_.person.back().id;
}

void Simulation::remove(Slot slot) {
  itineraries_.dismiss(crowd_, slot, time());
  doors_.book(time(), crowd_, {&slot, 1});
}

void Simulation::send(Slot slot, std::vector<std::uint32_t> route) {
  itineraries_.send(crowd_, slot, std::move(route));
  stir();
}

void Simulation::move_wall(const WallMotion& motion) {
  wall_motions_.improvise(motion);
  stir();
}

// Parameters are set again one by one, since the router and the pace keep to those of the start.
void Simulation::keep(const State& state) {
  auto tunings = tunings_;
  state.keep("tunings", tunings);
  for (std::size_t i = tunings_.size(); i < tunings.size(); ++i) tune(tunings[i].first, tunings[i].second);
  state.keep("steps", std::tie(steps_, agent_steps_));
  state.keep("epoch", std::tie(epoch_.steps, epoch_.time));
  state.keep("warnings", warnings_);
  crowd_.keep(state.part("crowd"));
  model_->keep(state.part("model"));
  grid_.keep(state.part("grid"));
  doors_.keep(state.part("doors"));
  wall_motions_.keep(state.part("wall_motions"));
  itineraries_.keep(state.part("itineraries"), crowd_);
  sources_.keep(state.part("sources"));
  stall_watch_.keep(state.part("stall_watch"));
  State::require(Range{0, limits::seconds}.contains(time()) && steps_ >= 0);
  for (const Person& person : crowd_.person) {
    State::require(person.group < scenario_.groups.size() && person.surface < scenario_.surface_count() &&
                   person.id > 0 && person.id <= created());
  }
  router_->keep(state.part("router"), crowd_, itineraries_);
}

bool Simulation::change_due() const {
  return sources_.change_due(time()) || wall_motions_.due() || doors_.due() || router_->expects_news(time());
}

std::int64_t Simulation::remaining() const {
  return std::ranges::count_if(crowd_.person,
                               [](const Person& person) { return person.presence != Presence::Arrived; });
}

std::uint64_t Simulation::state_hash() const {
  std::uint64_t sum = 0;
  for (Slot slot = 0; slot < crowd_.size(); ++slot) {
    const Person& person = crowd_.person[slot];
    if (person.presence == Presence::Arrived) continue;
    const Vec2 position = crowd_.position[slot];
    const Vec2 velocity = crowd_.velocity[slot];
    sum += hash_of(person.id, {position.x, position.y, velocity.x, velocity.y, person.desired_speed,
                               person.radius, static_cast<double>(person.leg),
                               static_cast<double>(person.ticket), static_cast<double>(person.surface)});
  }
  return hash_combine(sum, itineraries_.arrival_hash());
}

}  // namespace throng
