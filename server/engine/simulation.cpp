#include "engine/simulation.h"

#include <algorithm>

#include "engine/state_hash.h"

namespace throng {

Simulation::Simulation(std::shared_ptr<const Scenario> scenario, std::unique_ptr<Model> model,
                       std::unique_ptr<Router> router, int threads)
    : scenario_(std::move(scenario)),
      model_(std::move(model)),
      router_(std::move(router)),
      needs_(model_->needs()),
      dt_(scenario_->time_step()),
      workers_(threads),
      grid_(needs_.cell_size),
      walls_(*scenario_),
      wall_motions_(*scenario_, walls_),
      itineraries_(*scenario_, walls_, needs_.targets),
      sources_(*scenario_, walls_, itineraries_),
      stall_watch_(scenario_->bounds().centre()) {
  wall_motions_.advance(0, dt_, crowd_, warnings_);
  sources_.spawn(0, crowd_);
}

void Simulation::step() {
  const Step step{crowd_, grid_, walls_, itineraries_, workers_, dt_, scenario_->seed, steps_++};
  grid_.sort(crowd_, workers_);
  agent_steps_ += crowd_.size();
  itineraries_.find_leaders(crowd_);
  router_->route(step);
  model_->move(step);
  guard_moves(needs_.guard, walls_, dt_, crowd_, workers_);
  itineraries_.advance(crowd_, time(), workers_);
  wall_motions_.advance(time(), dt_, crowd_, warnings_);
  sources_.spawn(time(), crowd_);
  stall_watch_.look(crowd_, itineraries_, time(), sources_.due() || wall_motions_.due(), warnings_);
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
    sum += hash_of(person.id,
                   {position.x, position.y, velocity.x, velocity.y, person.desired_speed, person.radius,
                    static_cast<double>(person.leg), static_cast<double>(person.ticket)});
  }
  return hash_combine(sum, itineraries_.arrival_hash());
}

}  // namespace throng
