// Each of Vadere's models against its own equations, and against what it is known for.

#include <fmt/core.h>
#include <gmock/gmock.h>

#include "models/optimal_steps/potential.h"
#include "models/optimal_steps/search.h"
#include "scenario/catalogue.h"
#include "support/files.h"
#include "support/instruction_sets.h"
#include "support/simulations.h"
#include "validation/drawing.h"

namespace throng::test {
namespace {

using namespace drawing;
using Settings = std::vector<std::string>;

const std::string corridor = room("corridor", {0, 0}, {60, 10}) + door("exit", {60, 0}, {60, 10});
const std::string funnel =
    surface("hall", {{0, 0}, {8, 0}, {8, 3.4}, {10, 3.4}, {10, 4.6}, {8, 4.6}, {8, 8}, {0, 8}}) +
    door("exit", {10, 3.4}, {10, 4.6}) + people(60, {0, 0}, {7, 8});

std::unique_ptr<Simulation> start(const std::string& model, const std::string& elements,
                                  const Settings& settings = {}) {
  auto simulation = simulation_of(elements, {.model = model, .duration = 400, .settings = settings});
  simulation->note_footsteps();
  return simulation;
}

std::vector<Footstep> footsteps_in(Simulation& simulation, double seconds) {
  std::vector<Footstep> all;
  while (simulation.time() < seconds - 1e-9 && !simulation.deserted()) {
    simulation.step();
    all.insert(all.end(), simulation.footsteps().begin(), simulation.footsteps().end());
  }
  return all;
}

double speed_of(const Simulation& simulation, std::uint32_t id = 1) {
  return length(simulation.crowd().velocity[slot_of(simulation, id)]);
}

/// Between any two people's footings, until all have left.
double least_distance(Simulation& simulation) {
  double least = infinity;
  while (!simulation.deserted() && simulation.time() < 400) {
    simulation.step();
    const Crowd& crowd = simulation.crowd();
    for (Slot i = 0; i < crowd.size(); ++i) {
      for (Slot j = 0; j < i; ++j) {
        if (std::max(crowd.position[i].x, crowd.position[j].x) >= 9) continue;
        least = std::min(
            least, distance(simulation.model().footing(crowd, i), simulation.model().footing(crowd, j)));
      }
    }
  }
  EXPECT_TRUE(simulation.deserted());
  return least;
}

// Optimal steps

using optimal_steps::Hills;
using optimal_steps::Vicinity;

Hills hills_for(const Parameters& parameters = {}) {
  return Hills::of({model_spec("optimal-steps"), parameters});
}

double repulsion_at(Vec2 place, const Vicinity& vicinity, const Hills& hills = hills_for()) {
  double value = 0;
  optimal_steps::reference_repulsion(hills, vicinity, {&place, 1}, {&value, 1});
  return value;
}

Vicinity random_vicinity(Random& random) {
  Vicinity vicinity{0.2};
  for (auto count = random.bits() % 14; count > 0; --count)
    vicinity.people.push_back({random.uniform(0.4, 2.2) * direction_at(random.uniform(0, 7)), 0.4});
  const Vec2 normal = direction_at(random.uniform(0, 7));
  const Vec2 nearest = random.uniform(0.25, 2) * normal;
  vicinity.walls = {{nearest - 2 * left_of(normal), nearest + random.uniform(-1, 1) * left_of(normal)}};
  return vicinity;
}

TEST(OptimalSteps, HasThePublishedPotentials) {
  const auto at = [](double metres) { return repulsion_at({}, {0.2, {{{metres, 0}, 0.4}}}); };
  EXPECT_EQ(at(1.6), 0);
  EXPECT_NEAR(at(1), 50 * std::exp(4 / (1 / 2.56 - 1)), 1e-12);
  EXPECT_NEAR(at(0.2),
              50 * std::exp(4 / (0.04 / 2.56 - 1)) + 50 / 1.2 * std::exp(4 / (0.04 / 0.7225 - 1)) +
                  1000 * std::exp(-16.0 / 15),
              1e-9);
  const Vicinity corner{0.2, {}, {{{0.4, -1}, {0.4, 1}}, {{-1, 0.5}, {1, 0.5}}}};
  EXPECT_NEAR(repulsion_at({}, corner), 6 * std::exp(2 / (0.25 - 1)), 1e-12)
      << "only the nearest wall counts";
  EXPECT_EQ(repulsion_at({0.7, 0}, corner), infinity);
  const Hills compact =
      hills_for({{"potential", "compact"}, {"neighbour_strength", "12.6"}, {"personal_space", "0.5"}});
  EXPECT_NEAR(repulsion_at({}, {0.2, {{{0.25, 0}, 0.4}}}, compact), 12.6 * std::exp(-4.0 / 3), 1e-12);
}

TEST(OptimalSteps, TheTunedPotentialIsThePlainOneOnEveryInstructionSet) {
  Random random(1, 0, Purpose::Probe);
  const Hills hills = hills_for({{"intimate_power", "3"}});
  std::vector<Vec2> places;
  optimal_steps::add_rings(0.8, 3, 19, 0.3, places);
  std::vector<double> values(places.size());
  for (int round = 0; round < 200; ++round) {
    const Vicinity vicinity = random_vicinity(random);
    for (const std::int64_t target : hwy::SupportedAndGeneratedTargets()) {
      const OnlyTarget only(target);
      optimal_steps::tuned_repulsion(hills, vicinity, places, values);
      for (std::size_t i = 0; i < places.size(); ++i) {
        const double expected = repulsion_at(places[i], vicinity, hills);
        if (expected == infinity) ASSERT_EQ(values[i], infinity);
        if (expected < infinity) ASSERT_NEAR(values[i], expected, 1e-4 + 1e-3 * expected);
      }
    }
  }
}

// Vadere's Nelder-Mead search stops when its values vary by less than 0.01, and so at a deviation of 0.1.
TEST(OptimalSteps, TheContinuousSearchFindsWhatBruteForceDoes) {
  Random random(2, 0, Purpose::Probe);
  const Hills hills = hills_for();
  std::vector<Vec2> everywhere;
  optimal_steps::add_rings(0.8, 60, 400, 0, everywhere);
  int missed = 0;
  double lost = 0;
  constexpr int rounds = 400;
  for (int round = 0; round < rounds; ++round) {
    const Vicinity vicinity = random_vicinity(random);
    const auto potential = [&](std::span<const Vec2> places, std::span<double> values) {
      optimal_steps::tuned_repulsion(hills, vicinity, places, values);
      for (std::size_t i = 0; i < places.size(); ++i) values[i] -= places[i].x;
    };
    const double shortfall = optimal_steps::best_of(everywhere, potential).gain -
                             optimal_steps::best_on_disc({0.8, 0}, potential).gain;
    missed += shortfall > 0.01 ? 1 : 0;
    lost += std::max(0.0, shortfall);
  }
  EXPECT_LE(missed, rounds / 50);
  EXPECT_LT(lost / rounds, 0.002);
}

TEST(OptimalSteps, AFreeWalkerTakesFullStepsAndGlidesBetweenThem) {
  const auto simulation = start("optimal-steps", corridor + person({5, 5}, 1.34), {"step_deviation=0"});
  const double full = 0.4625 + 0.2345 * 1.34;
  int footsteps = 0;
  for (int step = 1; step <= 50; ++step) {
    simulation->step();
    EXPECT_LT(distance(position_of(*simulation, 1), {5 + 0.134 * step, 5}), 1e-3);
    for (const Footstep& footstep : simulation->footsteps()) {
      EXPECT_NEAR(length(footstep.path.span()), full, 1e-6);
      EXPECT_NEAR(footstep.time.max - footstep.time.min, full / 1.34, 1e-6);
      ++footsteps;
    }
  }
  EXPECT_NEAR(footsteps, 5 * 1.34 / full, 1);
}

TEST(OptimalSteps, TakesOneTreadAtATime) {
  const auto simulation =
      start("optimal-steps",
            corridor + "<treads points='4 0, 10 0, 10 10, 4 10' n='20'/>" + person({4.15, 5}, 1.34));
  const std::vector<Footstep> steps = footsteps_in(*simulation, 10);
  ASSERT_GT(steps.size(), 14U);
  for (std::size_t i = 0; i < steps.size(); ++i)
    EXPECT_LT(distance(steps[i].path.to, {4.45 + 0.3 * static_cast<double>(i), 5}), 1e-3);
}

TEST(OptimalSteps, EachOrderTakesItsTurnsAsItsNameSays) {
  for (const std::string order : {"event-driven", "sequential", "shuffled"}) {
    const auto simulation = start("optimal-steps", funnel, {"update=" + order});
    advance(*simulation, 3);
    const std::span<const Footstep> steps = simulation->footsteps();
    ASSERT_GT(steps.size(), 5U);
    EXPECT_EQ(std::ranges::is_sorted(steps, {}, [](const Footstep& step) { return step.time.min; }),
              order == "event-driven");
    EXPECT_EQ(std::ranges::is_sorted(steps, {}, &Footstep::id), order == "sequential");
  }
}

TEST(OptimalSteps, TheEventsDoNotDependOnTheTimeStep) {
  const auto tenth_footstep = [](const std::string& dt) {
    return footsteps_in(*start("optimal-steps", corridor + person({5, 5}, 1.3) + person({5.5, 5.3}, 0.8),
                               {"dt=" + dt}),
                        6)
        .at(9);
  };
  EXPECT_NEAR(tenth_footstep("0.05").time.min, tenth_footstep("0.4").time.min, 1e-5);
  EXPECT_LT(distance(tenth_footstep("0.05").path.to, tenth_footstep("0.4").path.to), 0.02);
}

TEST(OptimalSteps, SomeoneHeldUpBrushesPastBystanders) {
  const std::string blocked = room("corridor", {0, 0}, {12, 2}) + door("exit", {12, 0}, {12, 2}) +
                              person({2, 1}, 1.3) + person({6, 1.2}, 0) + person({6.1, 0.5}, 0) +
                              person({6.6, 0.9}, 0);
  EXPECT_EQ(run(*start("optimal-steps", blocked, {"brush_past=off"})).agents_arrived, 0);
  EXPECT_EQ(run(*start("optimal-steps", blocked)).agents_arrived, 1);
}

// Cellular automaton

TEST(Cellular, MovesFromMiddleToMiddle) {
  const std::string diagonal = room("hall", {0, 0}, {20, 20}) +
                               "<waypoint id='far' x='16.2' y='16.2' r='0.1' exit='true'/>" +
                               "<agent x='4.2' y='4.2' desired_speed='1'><addwaypoint id='far'/></agent>";
  for (const auto& [neighbourhood, metres] :
       {std::pair{"von-neumann", 0.4}, {"moore", 0.4 * std::numbers::sqrt2}}) {
    const auto simulation = start("cellular", diagonal, {std::string("neighbourhood=") + neighbourhood});
    const std::vector<Footstep> steps = footsteps_in(*simulation, 16);
    EXPECT_NEAR(steps.size(), 16 / metres, 1.5);
    for (const Footstep& step : steps) EXPECT_NEAR(length(step.path.span()), metres, 1e-4);
    run(*simulation);
    EXPECT_NEAR(simulation->time(), metres == 0.4 ? 24 : 12 * std::numbers::sqrt2, 0.3);
  }
}

// Gradient navigation

TEST(GradientNavigation, RelaxesToItsSpeedAndStopsWhereTheGradientsCancel) {
  const auto free = start("gradient-navigation", corridor + person({5, 5}, 1.2), {"dt=0.001"});
  advance(*free, 0.5);
  EXPECT_NEAR(speed_of(*free), 1.2 * (1 - std::exp(-2 * 0.5)), 1e-3);

  // It stops where A exp(1 / ((d / R)^2 - 1)) nears 1, which g then makes a unit vector.
  const auto behind =
      start("gradient-navigation", corridor + person({5, 5}, 1.2) + person({8, 5}, 0), {"floor_field=none"});
  advance(*behind, 7.5);
  const double gap = distance(position_of(*behind, 1), position_of(*behind, 2));
  EXPECT_NEAR(3.59 * std::exp(1 / (gap * gap / 0.49 - 1)), 0.9, 0.12);
  EXPECT_LT(speed_of(*behind), 0.02);
}

// Social force

TEST(SocialForce, HasThePublishedForces) {
  const auto push = [](const std::string& others, Vec2 place) {
    const auto simulation = start("social-force", corridor + person(place, 1) + others, {"dt=0.01"});
    simulation->step();
    return simulation->crowd().velocity[slot_of(*simulation, 1)] / 0.01 - Vec2{2 * 1, 0};
  };
  const double force = 2.1 * std::exp(-0.6 / 0.3);
  EXPECT_LT(distance(push(person({5.6, 5}, 0), {5, 5}), {-force, 0}), 1e-3);
  EXPECT_LT(distance(push(person({4.4, 5}, 0), {5, 5}), {force / 2, 0}), 1e-3) << "behind, out of view";
  EXPECT_LT(distance(push("", {5, 0.4}), {0, 10 * std::exp(-0.4 / 0.2)}), 1e-3);
}

TEST(SocialForce, NobodyIsPushedPastTheirTopSpeed) {
  const auto simulation = start("social-force", funnel, {"desired_speed=0.5", "neighbour_strength=40"});
  double fastest = 0;
  for (int step = 0; step < 40; ++step) {
    simulation->step();
    for (const Vec2 velocity : simulation->crowd().velocity) fastest = std::max(fastest, length(velocity));
  }
  EXPECT_NEAR(fastest, 1.3 * 0.5, 1e-6);
}

// Heuristics

Vec2 first_step_with(const std::string& heuristic, const std::string& others) {
  const auto simulation =
      start("heuristics", corridor + person({5, 5}, 1) + others, {"heuristic=" + heuristic});
  simulation->step();
  return simulation->footsteps().front().path.span();
}

TEST(Heuristics, EachDoesWhatTheOneBeforeCannot) {
  const double full = 0.4625 + 0.2345;
  const std::string one = person({5.8, 5.2}, 0);
  const std::string row = person({5.6, 5}, 0) + person({5.6, 5.5}, 0) + person({5.6, 4.5}, 0);
  EXPECT_LT(distance(first_step_with("step-or-wait", ""), {full, 0}), 1e-4);
  EXPECT_EQ(first_step_with("step-or-wait", one), Vec2{});

  const Vec2 tangent = first_step_with("tangential", one);
  EXPECT_NEAR(cross(unit(tangent), Vec2{0.8, 0.2}), 0.41, 1e-4)
      << "on the nearer side, at both radii and the space to keep";
  EXPECT_NEAR(length(tangent), full, 1e-6);
  EXPECT_EQ(first_step_with("tangential", row), Vec2{});
  EXPECT_NEAR(std::abs(first_step_with("sideways", row).y), full, 1e-4);

  const std::string far_and_leader = person({7.5, 5}, 0) + person({6.5, 6.5}, 1);
  EXPECT_NEAR(first_step_with("sideways", far_and_leader).y, 0, 1e-4);
  EXPECT_LT(distance(unit(first_step_with("follower", far_and_leader)), unit({1, 1})), 1e-4);
}

TEST(Biomechanics, AcceleratesTowardsItsFootPoint) {
  const auto simulation = start("biomechanics", corridor + person({5, 5}, 1.2));
  advance(*simulation, 2);
  EXPECT_NEAR(speed_of(*simulation), 1.2 * (1 - std::pow(1 - 0.1, 20)), 1e-4);
}

// Reynolds

TEST(Reynolds, SeeksAtItsSpeedAndArrivesGently) {
  const auto simulation = start(
      "reynolds", corridor +
                      "<waypoint id='spot' x='11' y='5' r='0.01'/>"
                      "<agent x='5' y='5' desired_speed='1.5' route='once'><addwaypoint id='spot'/></agent>");
  const std::vector<Footstep> steps = footsteps_in(*simulation, 5);
  ASSERT_GT(steps.size(), 11U);
  for (const Footstep& step : steps)
    EXPECT_NEAR(step.path.span().x, std::min(0.6, (11 - step.path.from.x) / 3 + 0.06), 1e-4);
}

// Optimal velocity

TEST(OptimalVelocity, SettlesAtTheGapThatGivesTheLeadersSpeed) {
  const auto simulation = start("optimal-velocity",
                                room("road", {0, 0}, {400, 4}) + door("end", {400, 0}, {400, 4}) +
                                    person({5, 2}, 3) + person({20, 2}, 1.5),
                                {"length=4.5", "sight_distance=30", "free_gap=30", "sensitivity=5"});
  advance(*simulation, 60);
  const double gap = distance(position_of(*simulation, 1), position_of(*simulation, 2)) - 9;
  EXPECT_NEAR(speed_of(*simulation, 2), 0.75 * (1 + std::tanh(2)), 1e-6);
  EXPECT_NEAR(1.5 * (std::tanh(8 * gap / (3.6 * 3) - 2) + std::tanh(2)), speed_of(*simulation, 2), 1e-4);
}

// Bando et al.: a file damps a disturbance if the sensitivity is more than twice the function's slope,
// here 1.1 /s.
TEST(OptimalVelocity, SluggishDriversAmplifyADisturbance) {
  const auto sway_of_the_last = [](const std::string& sensitivity) {
    std::string file =
        room("road", {0, 0}, {400, 1}) + door("end", {400, 0}, {400, 1}) + person({60, 0.5}, 1);
    for (int i = 1; i < 20; ++i) file += person({60 - 1.3 * i, 0.5}, 2);
    const auto simulation = start("optimal-velocity", file, {"sensitivity=" + sensitivity});
    double fastest = 0;
    for (; simulation->time() < 80; simulation->step())
      fastest = std::max(fastest, speed_of(*simulation, 20));
    return fastest;
  };
  EXPECT_LT(sway_of_the_last("6"), 1.1);
  EXPECT_GT(sway_of_the_last("1"), 1.5);
}

// What they share

TEST(SteppingModels, KeepBodiesApartInAJam) {
  for (const char* order : {"event-driven", "sequential", "shuffled", "parallel"}) {
    const std::string update = std::string("update=") + order;
    EXPECT_GT(least_distance(*start("optimal-steps", funnel, {update})), 0.38) << order;
    const auto automaton = start("cellular", funnel, {update});
    advance(*automaton, 3);  // to get on to the grid
    EXPECT_GT(least_distance(*automaton), 0.38) << order;
  }
  for (const char* heuristic : {"tangential", "sideways", "follower"})
    EXPECT_GT(least_distance(*start("heuristics", funnel, {std::string("heuristic=") + heuristic})), 0.38)
        << heuristic;
  for (const char* model : {"reynolds", "biomechanics"})
    EXPECT_GT(least_distance(*start(model, funnel)), 0.38) << model;
}

TEST(SteppingModels, PlanInParallelToTheSameResult) {
  const std::string crowd =
      room("hall", {0, 0}, {60, 60}) + door("exit", {60, 20}, {60, 40}) + people(5000, {0, 0}, {60, 60});
  for (const char* model : {"optimal-steps", "cellular"}) {
    const Scenario scenario =
        scenario_of(crowd, {.model = model, .duration = 1, .settings = {"update=parallel"}});
    EXPECT_EQ(run(*make_simulation(scenario, Kernel::Tuned, 1)).state_hash,
              run(*make_simulation(scenario, Kernel::Tuned, 3)).state_hash);
  }
}

TEST(VaderesModels, LeaveADeadEndAlikeAtSurveyCoordinates) {
  for (const char* model : {"optimal-steps", "cellular", "gradient-navigation", "social-force", "heuristics",
                            "reynolds", "optimal-velocity", "biomechanics"}) {
    const auto track = [&](Vec2 o) {
      const Polygon trap = {o + Vec2{5, 3}, o + Vec2{9, 3}, o + Vec2{9, 9}, o + Vec2{5, 9},
                            o + Vec2{5, 8}, o + Vec2{8, 8}, o + Vec2{8, 4}, o + Vec2{5, 4}};
      const auto simulation =
          start(model, surface("hall", rectangle(o, o + Vec2{14, 12}), "", trap) +
                           door("exit", o + Vec2{14, 5}, o + Vec2{14, 7}) + person(o + Vec2{7.1, 6.7}, 1.2));
      advance(*simulation, 6);
      const Vec2 place = position_of(*simulation, 1) - o;
      EXPECT_LT(run(*simulation).evacuation_time.value_or(infinity), 30) << model;
      return place;
    };
    EXPECT_LT(distance(track({}), track({692152, 5337384})), 1e-3) << model;
  }
}

}  // namespace
}  // namespace throng::test
