// The tests of annex 1 of the RiMEA guideline for microscopic evacuation analysis.

#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "validation/drawing.h"
#include "validation/trial.h"
#include "validation/validation.h"

namespace throng::validation {
namespace {

using namespace drawing;

/// Two metres wide, with the doors "start" at x = 0 and "end" at its length.
std::string course(double length, std::string_view middle = "", std::string_view last = "") {
  return room("before", {-6, 0}, {0, 2}) + room("course", {0, 0}, {length, 2}, middle) +
         room("after", {length, 0}, {length + 3, 2}, last) + door("start", {0, 0}, {0, 2}) +
         door("end", {length, 0}, {length, 2}) + door("exit", {length + 3, 0}, {length + 3, 2});
}

Finding corridor(const std::string& model) {
  const double time = Trial(model, course(40) + person({-4, 1}, 1.33)).run().time_between("start", "end");
  return judged(time >= 26 && time <= 34, fmt::format("{:.1f} s", time));
}

Finding stair(const std::string& model, double rise, double speed) {
  const std::string elements =
      course(10, fmt::format("kind='stair' rise_x='{}'", rise), fmt::format("z='{}'", 10 * rise)) +
      person({-4, 1}, 1, "stair_up_speed='0.5' stair_down_speed='0.65'");
  const double time = Trial(model, elements).run().time_between("start", "end");
  return judged(std::abs(time - 10 / speed) <= 1, fmt::format("{:.1f} s", time));
}

// The crowd thins out from its front, so only its middle is measured, and only until that can be felt there.
Finding fundamental_diagram(const std::string& model) {
  std::string speeds;
  for (const double density : {0.5, 1.0, 2.0, 3.0}) {
    const std::string elements = room("corridor", {0, 0}, {100, 4}) + door("exit", {100, 0}, {100, 4}) +
                                 people(static_cast<int>(400 * density), {0, 0}, {100, 4});
    double sum = 0;
    double samples = 0;
    Trial(model, elements, 1, 15).run([&](const Simulation& simulation, Slot slot) {
      if (simulation.time() < 10 || std::abs(simulation.crowd().position[slot].x - 55) > 5) return;
      sum += simulation.crowd().velocity[slot].x;
      ++samples;
    });
    speeds += fmt::format("{:.2f} ", sum / samples);
  }
  return {Verdict::Reported, speeds + "m/s"};
}

Finding pre_movement(const std::string& model) {
  std::string elements = room("hall", {0, 0}, {8, 50}) + door("exit", {8, 0}, {8, 50});
  for (int i = 1; i <= 10; ++i)
    elements += person({4, 5 * i - 2.5}, 1.3, fmt::format("pre_movement='{}'", 10 * i));
  std::map<std::uint32_t, double> started;
  Trial(model, elements).run([&](const Simulation& simulation, Slot slot) {
    const Crowd& crowd = simulation.crowd();
    if (crowd.position[slot].x > 4.001 && length(crowd.velocity[slot]) > 0.05)
      started.emplace(crowd.person[slot].id, simulation.time());
  });
  double worst = started.size() == 10 ? 0 : infinity;
  for (const auto& [id, time] : started) worst = std::max(worst, std::abs(time - 10 * id));
  return judged(worst <= 0.21, fmt::format("{:.2f} s off at most", worst));
}

Finding corner(const std::string& model) {
  const Polygon outline = {{0, 0}, {12, 0}, {12, 12}, {10, 12}, {10, 2}, {0, 2}};
  int strays = 0;
  const Outcome outcome = Trial(model, surface("corridor", outline) + door("exit", {10, 12}, {12, 12}) +
                                           people(20, {0, 0}, {6, 2}))
                              .run([&](const Simulation& simulation, Slot slot) {
                                const Vec2 position = simulation.crowd().position[slot];
                                strays += position.y < 12 && !contains(outline, position) ? 1 : 0;
                              });
  return judged(strays == 0 && outcome.count("exit") == 20,
                fmt::format("{} out, {} steps in a wall", outcome.count("exit"), strays));
}

Finding speeds(const std::string& model) {
  std::string elements = room("field", {0, 0}, {30, 500}) + door("exit", {30, 0}, {30, 500});
  for (int i = 0; i < 50; ++i) elements += people(1, {5, 5.0 + 10 * i}, {5, 5.0 + 10 * i});
  std::map<std::uint32_t, double> walked;
  double worst = 0;
  Trial(model, elements, 1, 8).run([&](const Simulation& simulation, Slot slot) {
    if (simulation.time() < 6) return;
    const Person& person = simulation.crowd().person[slot];
    walked[person.id] = length(simulation.crowd().velocity[slot]);
    worst = std::max(worst, std::abs(walked[person.id] - person.desired_speed));
  });
  double mean = 0;
  double square = 0;
  for (const auto& [id, speed] : walked) {
    mean += speed / 50;
    square += speed * speed / 50;
  }
  const double deviation = std::sqrt((square - mean * mean) * 50 / 49);
  const double error = 0.26 / std::sqrt(50.0);
  return judged(worst < 0.02 && std::abs(mean - 1.34) <= 3 * error &&
                    std::abs(deviation - 0.26) <= 3 * error / std::numbers::sqrt2,
                fmt::format("{:.2f} m/s, deviation {:.2f}", mean, deviation));
}

/// Three storeys of 20 by 8 m with an exit below. The flights run east, and come back over a landing.
std::string three_storeys(double speed) {
  std::string elements = door("exit", {0, 3}, {0, 5}, "from='0'");
  for (int floor = 0; floor < 3; ++floor) {
    const double z = 3.0 * floor;
    const std::string name = std::to_string(floor);
    elements +=
        room(name, {0, 0}, {20, 8}, fmt::format("z='{}'", z)) +
        people(48, {0, 0}, {20, 8},
               fmt::format("surface='{}' desired_speed='{}' stair_down_speed='{}'", name, speed, speed / 2));
    if (floor == 0) continue;
    const auto joining = [](const std::string& a, const std::string& b) {
      return fmt::format("from='{}' to='{}'", a, b);
    };
    elements +=
        room("upper" + name, {20, 4}, {23, 6}, fmt::format("kind='stair' z='{}' rise_x='-0.5'", z + 10)) +
        room("landing" + name, {23, 1.8}, {25, 6}, fmt::format("z='{}'", z - 1.5)) +
        room("lower" + name, {20, 1.8}, {23, 3.8}, fmt::format("kind='stair' z='{}' rise_x='0.5'", z - 13)) +
        door("a" + name, {20, 4}, {20, 6}, joining(name, "upper" + name)) +
        door("b" + name, {23, 4}, {23, 6}, joining("upper" + name, "landing" + name)) +
        door("c" + name, {23, 1.8}, {23, 3.8}, joining("landing" + name, "lower" + name)) +
        door("d" + name, {20, 1.8}, {20, 3.8}, joining("lower" + name, std::to_string(floor - 1)));
  }
  return elements;
}

/// A figure that is only reported still fails if people did not get out.
Finding reported(double time, std::string measured) {
  return {std::isfinite(time) ? Verdict::Reported : Verdict::Fail, std::move(measured)};
}

Finding parameter_study(const std::string& model) {
  std::string times;
  double sum = 0;
  for (const double speed : {0.75, 1.0, 1.25}) {
    const double time = Trial(model, three_storeys(speed)).run().time();
    times += fmt::format("{:.0f} ", time);
    sum += time;
  }
  return reported(sum, times + "s");
}

Finding public_room(const std::string& model) {
  const std::string two = room("hall", {0, 0}, {30, 20}) + door("a", {7, 0}, {8, 0}) +
                          door("b", {22, 0}, {23, 0}) + people(1000, {2, 2}, {28, 18});
  const double with_four =
      Trial(model, two + door("c", {7, 20}, {8, 20}) + door("d", {22, 20}, {23, 20})).run().time();
  const double with_two = Trial(model, two, 1, 3000).run().time();
  return reported(with_two + with_four, fmt::format("{:.0f} s and {:.0f} s, {:.2f} times", with_four,
                                                    with_two, with_two / with_four));
}

// Some of the cabins are given the exit that is further from them.
Finding assigned_exits(const std::string& model) {
  std::string elements = room("corridor", {0, 5}, {18, 7}) + door("main", {0, 5}, {0, 7}) +
                         door("second", {18, 5}, {18, 7}) + outside("main", {-1, 6}) +
                         outside("second", {19, 6});
  for (int cabin = 0; cabin < 12; ++cabin) {
    const Vec2 corner{3.0 * (cabin % 6), cabin < 6 ? 0.0 : 7.0};
    const double y = cabin < 6 ? 5 : 7;
    const std::string id = std::to_string(cabin);
    elements +=
        room(id, corner, corner + Vec2{3, 5}) + door(id, {corner.x + 1, y}, {corner.x + 2, y}) +
        people(cabin == 0 ? 1 : 2, corner, corner + Vec2{3, 5}, "", cabin % 6 < 4 ? "main" : "second");
  }
  const Outcome outcome = Trial(model, elements).run();
  return judged(outcome.count("main") == 15 && outcome.count("second") == 8,
                fmt::format("{} and {}", outcome.count("main"), outcome.count("second")));
}

Finding choice_of_exit(const std::string& model) {
  const Outcome outcome =
      Trial(model,
            room("hall", {0, 0}, {30, 20}) + door("near", {20, 20}, {21, 20}) +
                door("far", {27, 20}, {28, 20}) +
                people(1000, {0, 0}, {20, 20}, "router='quickest' patience='uniform(10, 600)'"),
            1, 3000)
          .run();
  return judged(
      outcome.evacuation_time && outcome.count("far") > 0 && outcome.count("near") > outcome.count("far"),
      fmt::format("{} near, {} far", outcome.count("near"), outcome.count("far")));
}

Finding two_bottlenecks(const std::string& model) {
  const Outcome outcome =
      Trial(model, room("first", {0, 0}, {10, 10}) + room("corridor", {10, 4.5}, {15, 5.5}) +
                       room("second", {15, 0}, {25, 10}) + door("in", {10, 4.5}, {10, 5.5}) +
                       door("on", {15, 4.5}, {15, 5.5}) + door("exit", {25, 4.5}, {25, 5.5}) +
                       people(150, {0, 0}, {6, 10}))
          .run();
  return reported(outcome.time(),
                  fmt::format("{:.2f} /s, then {:.2f} /s", outcome.flow("on"), outcome.flow("exit")));
}

Finding jam_at_a_stair(const std::string& model) {
  const Outcome outcome =
      Trial(model, room("hall", {-10, -4}, {0, 6}) + room("corridor", {0, 0}, {12, 2}) +
                       room("stair", {12, 0}, {17, 2}, "kind='stair' z='-6' rise_x='0.5'") +
                       door("hall", {0, 0}, {0, 2}) + door("foot", {12, 0}, {12, 2}) +
                       door("exit", {17, 0}, {17, 2}) +
                       people(150, {-10, -4}, {0, 6}, "stair_up_speed='0.5'"))
          .run();
  return judged(outcome.evacuation_time && outcome.flow("hall") - outcome.flow("exit") >= 0.05,
                fmt::format("{:.2f} /s, then {:.2f} /s", outcome.flow("hall"), outcome.flow("exit")));
}

Finding short_or_level(const std::string& model) {
  const std::string elements =
      room("start", {0, 0}, {10, 10}) + room("goal", {22, 0}, {32, 10}) +
      room("up", {10, 1}, {16, 3}, "kind='stair' z='-5' rise_x='0.5'") +
      room("down", {16, 1}, {22, 3}, "kind='stair' z='11' rise_x='-0.5'") +
      surface("level", {{4, 10}, {6, 10}, {6, 16}, {26, 16}, {26, 10}, {28, 10}, {28, 18}, {4, 18}}) +
      door("stairs", {10, 1}, {10, 3}) + door("top", {16, 1}, {16, 3}) + door("foot", {22, 1}, {22, 3}) +
      door("level", {4, 10}, {6, 10}) + door("back", {26, 10}, {28, 10}) + door("exit", {32, 4}, {32, 6}) +
      people(100, {0, 0}, {10, 10}, "router='quickest' stair_up_speed='0.5' stair_down_speed='0.65'");
  const Outcome outcome = Trial(model, elements).run();
  return reported(outcome.time(), fmt::format("{} by the stairs, {} on the level", outcome.count("stairs"),
                                              outcome.count("level")));
}

// The straight corridors are as long as the inner and the outer wall of the bent one.
Finding crowd_round_a_corner(const std::string& model) {
  const std::string crowd = people(500, {0, 0}, {20, 20});
  const auto straight = [&](double length) {
    return Trial(model,
                 room("corridor", {0, 0}, {length, 20}) + door("exit", {length, 0}, {length, 20}) + crowd)
        .run()
        .time();
  };
  const double bent =
      Trial(model, surface("corridor", {{0, 0}, {50, 0}, {50, 40}, {30, 40}, {30, 20}, {0, 20}}) +
                       door("exit", {30, 40}, {50, 40}) + crowd)
          .run()
          .time();
  const double shortest = straight(50);
  const double longest = straight(90);
  return judged(shortest <= bent && bent <= longest,
                fmt::format("{:.0f} s, between {:.0f} s and {:.0f} s", bent, shortest, longest));
}

}  // namespace

std::vector<Case> rimea_cases() {
  constexpr const char* both = "RiMEA, as JuPedSim's and Vadere's tests render it";
  constexpr const char* jupedsim = "RiMEA, with the margin of JuPedSim's test script";
  constexpr const char* text = "RiMEA's text, which asks only to document it";
  // clang-format off
  return {
    {"R1", "Keeping a speed in a corridor", "40 m at 1.33 m/s take 26 to 34 s", both, true, corridor},
    {"R2", "Keeping a speed up a stair", "10 m at 0.5 m/s take 20 s, within 1 s", jupedsim, true,
     [](const std::string& model) { return stair(model, 0.5, 0.5); }},
    {"R3", "Keeping a speed down a stair", "10 m at 0.65 m/s take 15.4 s, within 1 s", jupedsim, true,
     [](const std::string& model) { return stair(model, -0.5, 0.65); }},
    {"R4", "Speed at 0.5, 1, 2 and 3 people per m2", "reported; Weidmann gives 1.30 1.06 0.61 0.33 m/s", both, false,
     fundamental_diagram},
    {"R5", "Pre-movement times of 10 to 100 s", "each sets off within 0.21 s of their time", jupedsim, true, pre_movement},
    {"R6", "Round a corner", "all 20 get out, and nobody enters a wall", both, true, corner},
    {"R7", "Speeds follow their distribution", "50 walkers show 1.34 m/s with deviation 0.26, within 3 standard errors",
     "RiMEA, with a margin of our own", true, speeds},
    {"R8", "Three storeys at 0.75, 1 and 1.25 m/s", "reported: the evacuation times", both, false, parameter_study},
    {"R9", "1000 people by four exits and by two", "reported; two should take about twice as long", text, false,
     public_room},
    {"R10", "Assigned exits", "15 take the main exit and 8 the second", both, true, assigned_exits},
    {"R11", "Choice between two exits", "most of 1000 take the near one, and some the far one", both, false,
     choice_of_exit},
    {"R12", "Two bottlenecks in a row", "reported; the second should pass what the first lets through", text, false,
     two_bottlenecks},
    {"R13", "A jam before a stair", "the stair passes at least 0.05 /s less than the room's door", jupedsim, false,
     jam_at_a_stair},
    {"R14", "A short way over stairs or a long level one", "reported: the choice", both, false, short_or_level},
    {"R15", "500 people round a corner", "the time lies between those of a short and a long straight corridor", both,
     false, crowd_round_a_corner},
  };
  // clang-format on
}

}  // namespace throng::validation
