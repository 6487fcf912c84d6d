// The verification tests of JuPedSim 0.7's manual, section 4.2.

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "routing/routers.h"
#include "scenario/catalogue.h"
#include "validation/drawing.h"
#include "validation/trial.h"
#include "validation/validation.h"

namespace throng::validation {
namespace {

using namespace drawing;

/// The ten metres are timed after a run-up of five, and `lines` doors stand in between.
Finding ten_metres(const std::string& model, double degrees, int lines, double tolerance) {
  const Vec2 along = direction_at(radians(degrees));
  const auto at = [&](double x, double y) { return x * along + y * left_of(along); };
  std::string elements = person(at(-5, 1), 1);
  double from = -7;
  for (int line = 0; line <= lines + 1; ++line) {
    const double to = 10.0 * line / (lines + 1);
    const std::string id = line == 0 ? "start" : line > lines ? "end" : std::to_string(line);
    elements +=
        surface(id, {at(from, 0), at(to, 0), at(to, 2), at(from, 2)}) + door(id, at(to, 0), at(to, 2));
    from = to;
  }
  const double time = Trial(model, elements).run().time_between("start", "end");
  return judged(std::abs(time - 10) <= tolerance, fmt::format("{:.2f} s", time));
}

Finding any_start(const std::string& model) {
  const std::string elements =
      surface("hall", {{0, 0}, {6, 0}, {6, 2}, {16, 2}, {16, 4}, {6, 4}, {6, 6}, {0, 6}}) +
      door("exit", {16, 2}, {16, 4}) + people(1, {0, 0}, {6, 6}, "desired_speed='1'");
  double longest = 0;
  for (int seed = 1; seed <= 40; ++seed)
    longest = std::max(longest, Trial(model, elements, seed, 60).run().evacuation_time.value_or(infinity));
  return judged(longest <= 50, fmt::format("{:.1f} s at most", longest));
}

struct Encounter {
  double nearest = infinity;
  bool passed = false;
};

Encounter meet_someone_standing(const std::string& model, double width, double offset) {
  const std::string elements = room("corridor", {0, 0}, {12, width}) + door("exit", {12, 0}, {12, width}) +
                               person({2, width / 2 + offset}, 1) + person({6, width / 2}, 0);
  Encounter encounter;
  Trial(model, elements, 1, 30).run([&](const Simulation& simulation, Slot slot) {
    const Crowd& crowd = simulation.crowd();
    if (crowd.size() < 2 || crowd.person[slot].desired_speed == 0) return;
    const Vec2 apart = crowd.position[slot] - crowd.position[1 - slot];
    encounter.nearest = std::min(encounter.nearest, length(apart));
    encounter.passed |= apart.x > 0;
  });
  return encounter;
}

Finding overtaking(const std::string& model) {
  const auto [nearest, passed] = meet_someone_standing(model, 4, 0.1);
  return judged(passed && nearest >= 0.3,
                fmt::format("{}, {:.2f} m apart", passed ? "passes" : "stays behind", nearest));
}

Finding no_room_to_overtake(const std::string& model) {
  const auto [nearest, passed] = meet_someone_standing(model, 0.6, 0);
  if (model_spec(model).soft_bodies)
    return {Verdict::Reported, fmt::format("{:.2f} m apart; this model has no solid bodies", nearest)};
  return judged(!passed && nearest >= 0.3,
                fmt::format("{}, {:.2f} m apart", passed ? "passes" : "stays behind", nearest));
}

// The door that is nearest to the people opens on a long corridor.
Finding route_choice(const std::string& model) {
  const std::string building = room("hall", {0, 0}, {12, 8}) + room("corridor", {-30, 3}, {0, 5}) +
                               door("inner", {0, 3}, {0, 5}) + door("far", {-30, 3}, {-30, 5}) +
                               door("near", {12, 3.4}, {12, 4.6});
  const auto far_exit = [&](int count, double x, const char* router) {
    const Outcome outcome =
        Trial(model, building + people(count, {x, 0}, {x + 5, 8}, fmt::format("router='{}'", router))).run();
    return outcome.evacuation_time ? outcome.count("far") : -1;
  };
  const std::int64_t local = far_exit(6, 0, "local-shortest");
  const std::int64_t global = far_exit(100, 0.5, "global-shortest");
  const std::int64_t quickest = far_exit(100, 0.5, "quickest");
  return judged(local == 6 && global == 0 && quickest > 0,
                fmt::format("local {} of 6, global {} of 100, quickest {} of 100", local, global, quickest));
}

Finding obstacle(const std::string& model) {
  const Polygon cup = {{5, 2}, {8, 2}, {8, 8}, {5, 8}, {5, 7.5}, {7.5, 7.5}, {7.5, 2.5}, {5, 2.5}};
  const double time = Trial(model, surface("hall", rectangle({0, 0}, {14, 10}), "", cup) +
                                       door("exit", {14, 4}, {14, 6}) + person({6, 5}, 1))
                          .run()
                          .time();
  return judged(time <= 45, fmt::format("{:.1f} s", time));
}

std::string bottleneck(double width, int count, double side) {
  const double low = (side - width) / 2;
  return room("hall", {0, 0}, {side, side}) + room("neck", {side, low}, {side + 2, low + width}) +
         door("neck", {side, low}, {side, low + width}) +
         door("exit", {side + 2, low}, {side + 2, low + width}) + people(count, {0, 0}, {side, side});
}

Finding threads(const std::string& model) {
  const Trial trial(model, bottleneck(2, 2500, 50), 1, 2);
  std::set<std::uint64_t> hashes;
  for (const int count : {1, 2, 3, 8}) hashes.insert(trial.run({}, count).state_hash);
  return judged(hashes.size() == 1, fmt::format("{} distinct", hashes.size()));
}

// A model's own cells are the smallest that its range allows.
class WithCells : public Model {
 public:
  WithCells(std::unique_ptr<Model> model, double factor) : model_(std::move(model)), factor_(factor) {}

  Needs needs() const override {
    Needs needs = model_->needs();
    needs.cell_size = factor_ * needs.cell_size;
    return needs;
  }

  void admit(const Person& person, std::span<float> traits) override { model_->admit(person, traits); }
  void move(const Step& step) override { model_->move(step); }

 private:
  std::unique_ptr<Model> model_;
  double factor_;
};

Finding cell_sizes(const std::string& model) {
  const Scenario scenario = Trial(model, bottleneck(2, 100, 14)).scenario();
  std::vector<Vec2> first(101);
  double worst = 0;
  for (const double factor : {1.0, 1.3, 1.6, 1.9}) {
    Problems problems("validation");
    const auto resized = [factor](const Scenario& kept) {
      return std::make_unique<WithCells>(make_model(kept, Kernel::Tuned), factor);
    };
    const auto router = [](const Scenario& given, const GuardRules& guard) {
      return make_router(given, guard);
    };
    Simulation simulation(scenario, resized, router, 1, problems);
    while (simulation.time() < 1) simulation.step();
    const Crowd& crowd = simulation.crowd();
    for (Slot slot = 0; slot < crowd.size(); ++slot) {
      if (factor == 1) first[crowd.person[slot].id] = crowd.position[slot];
      worst = std::max(worst, distance(first[crowd.person[slot].id], crowd.position[slot]));
    }
  }
  return judged(worst <= 1e-3, fmt::format("{:.1g} m", worst));
}

Finding rooms_or_surfaces(const std::string& model) {
  const std::string spaces =
      room("a", {0, 0}, {5, 5}) + room("b", {5, 0}, {10, 5}) + room("c", {10, 0}, {15, 5});
  const std::string rest = door("ab", {5, 1}, {5, 2.5}) + door("bc", {10, 2.5}, {10, 4}) +
                           door("exit", {15, 1}, {15, 2.5}) + people(15, {0, 0}, {5, 5});
  const double apart = Trial(model, spaces + rest).run().time();
  const double together = Trial(model, "<room id='all'>" + spaces + "</room>" + rest).run().time();
  return judged(std::abs(apart - together) <= 0.01, fmt::format("{:.2f} s and {:.2f} s", apart, together));
}

// One person stands just behind a partition, and one in the next room.
Finding hidden_people(const std::string& model) {
  const std::string alone = room("hall", {0, 0}, {12, 3}) + room("next", {0, -2}, {12, 0}) +
                            door("exit", {12, 0}, {12, 3}) + door("other", {12, -2}, {12, 0}) +
                            wall({0, 1}, {12, 1}) + person({1, 0.5}, 1);
  const auto track = [&](const std::string& elements) {
    std::vector<Vec2> points;
    Trial(model, elements, 1, 8).run([&](const Simulation& simulation, Slot slot) {
      if (simulation.crowd().person[slot].id == 1) points.push_back(simulation.crowd().position[slot]);
    });
    return points;
  };
  const std::vector<Vec2> free = track(alone);
  const std::vector<Vec2> watched = track(alone + person({4, 1.25}, 0) + person({7, -0.25}, 0));
  double worst = free.back().x > 5 ? 0 : infinity;
  for (std::size_t i = 0; i < free.size(); ++i) worst = std::max(worst, distance(free[i], watched.at(i)));
  return judged(worst <= 0.005, fmt::format("{:.3f} m", worst));
}

Finding bottleneck_flows(const std::string& model) {
  std::string flows;
  for (const double width : {1.0, 1.2, 1.4, 1.6, 2.0, 2.2, 2.5})
    flows += fmt::format("{:.2f} ", Trial(model, bottleneck(width, 100, 10)).run().flow("exit"));
  return {Verdict::Reported, flows + "/s"};
}

// The survival function of the chi-square distribution with nine degrees of freedom.
double p_value(double chi2) {
  const double series = 1 + chi2 / 3 * (1 + chi2 / 5 * (1 + chi2 / 7));
  return std::erfc(std::sqrt(chi2 / 2)) +
         std::sqrt(2 * chi2 / std::numbers::pi) * std::exp(-chi2 / 2) * series;
}

Finding even_start(const std::string& model) {
  constexpr int seeds = 1000;
  Scenario scenario = Trial(model, room("hall", {0, 0}, {100, 100}) + door("exit", {100, 49}, {100, 51}) +
                                       people(2000, {0, 0}, {100, 100}))
                          .scenario();
  Vec2 mean;
  for (scenario.seed = 1; scenario.seed <= seeds; ++scenario.seed) {
    const auto simulation = make_simulation(scenario, Kernel::Tuned, 1);
    for (const auto axis : {&Vec2::x, &Vec2::y}) {
      std::array<double, 10> bins{};
      for (const Vec2 position : simulation->crowd().position)
        ++bins.at(static_cast<std::size_t>(position.*axis / 10));
      double chi2 = 0;
      for (const double count : bins) chi2 += (count - 200) * (count - 200) / 200;
      mean.*axis += p_value(chi2) / seeds;
    }
  }
  return judged(mean.x >= 0.1 && mean.y >= 0.1, fmt::format("{:.2f} in x, {:.2f} in y", mean.x, mean.y));
}

}  // namespace

std::vector<Case> jupedsim_cases() {
  constexpr const char* manual = "JuPedSim 0.7, manual 4.2 and its test scripts";
  // clang-format off
  return {
    {"V1", "Walking along a corridor", "10 m at 1 m/s take 10 s, within 0.5 s", manual, true,
     [](const std::string& model) { return ten_metres(model, 0, 0, 0.5); }},
    {"V2", "The same at 45 degrees", "10 m at 1 m/s take 10 s, within 0.5 s", manual, true,
     [](const std::string& model) { return ten_metres(model, 45, 0, 0.5); }},
    {"V3", "Starting anywhere", "from each of 40 starts the exit is reached within 50 s", manual, true, any_start},
    {"V4", "Passing someone who stands", "passes, with centres at least 0.3 m apart", manual, true, overtaking},
    {"V5", "The same where there is no room", "stays behind, with centres at least 0.3 m apart", manual, true,
     no_room_to_overtake},
    {"V6", "Several doors in a row", "10 m at 1 m/s take 10 s, within 0.1 s", manual, true,
     [](const std::string& model) { return ten_metres(model, 0, 4, 0.1); }},
    {"V7", "Choice of route", "the longer way is taken by all (local), none (global) and some (quickest)", manual, true,
     route_choice},
    {"V8", "Round an obstacle", "out of a dead end and through the exit within 45 s", manual, true, obstacle},
    {"V9", "Threads", "one state hash on 1, 2, 3 and 8 threads", "stricter than the manual's equal flows", true, threads},
    {"V10", "Neighbour cells", "1.9 times larger ones move nobody by 1 mm in 1 s", "in place of the manual's equal flows",
     true, cell_sizes},
    {"V11", "Rooms or parts of one room", "the same evacuation time, within 0.01 s", manual, true, rooms_or_surfaces},
    {"V12", "People out of sight", "they move a walker by at most 0.005 m", manual, true, hidden_people},
    {"V13", "Flow through bottlenecks of 1 to 2.5 m", "reported; measured were 2.02 2.19 2.53 3.11 3.91 4.52 5.55 /s",
     manual, false, bottleneck_flows},
    {"V14", "Even start positions", "over 1000 seeds the mean p of a chi-square test is at least 0.1", manual, false,
     even_start},
  };
  // clang-format on
}

}  // namespace throng::validation
