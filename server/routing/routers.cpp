#include "routing/routers.h"

namespace throng {
namespace {

/// Straight at the goal, whatever is in the way, as in PEDSIM.
class DirectRouter : public Router {
 public:
  void route(const Step& step) override {
    Crowd& crowd = step.crowd;
    step.workers.for_each(crowd.size(), [&](Slot slot) {
      const Goal goal = step.itineraries.goal_of(crowd.person[slot]);
      const Vec2 way = goal.activity == Activity::Standing ? Vec2{} : goal.point - crowd.position[slot];
      const double distance = length(way);
      crowd.direction[slot] = distance > 0 ? (goal.pace(distance) / distance) * way : Vec2{};
    });
  }
};

}  // namespace

std::unique_ptr<Router> make_router(const Scenario& scenario) {
  if (scenario.router != "direct") throw std::logic_error("no code for the router " + scenario.router);
  return std::make_unique<DirectRouter>();
}

}  // namespace throng
