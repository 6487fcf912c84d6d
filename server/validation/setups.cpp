#include "validation/setups.h"

#include <fmt/core.h>

#include "base/containers.h"
#include "validation/drawing.h"

namespace throng::validation {
namespace {

/// Draws one set-up, away from others.
class Sketch {
 public:
  explicit Sketch(std::string name, Vec2 at = {}) : setup_{std::move(name), 0}, at_(at) {}

  Sketch& floor(Polygon outline) {
    for (Vec2& corner : outline) corner += at_;
    return add(drawing::surface(setup_.name, outline));
  }

  /// The half at positive x, from the bottom up.
  Sketch& mirrored_floor(Polygon half) {
    for (std::size_t i = half.size(); i-- > 0;) half.push_back({-half[i].x, half[i].y});
    half.erase(std::ranges::unique(half).begin(), half.end());
    return floor(half);
  }

  /// With the outside on its right.
  Sketch& exit(std::string_view id, Vec2 from, Vec2 to) {
    const Vec2 beyond = at_ + lerp(from, to, 0.5) - left_of(unit(to - from));
    return add(drawing::door(named(id), at_ + from, at_ + to)).add(drawing::outside(named(id), beyond));
  }

  Sketch& crowd(int people, Vec2 min, Vec2 max, std::string_view exit) {
    setup_.people += people;
    return add(drawing::people(people, at_ + min, at_ + max, "", named(exit)));
  }

  Sketch& stream(Stream stream, Vec2 min, Vec2 max, std::string_view exit) {
    setup_.people += stream.people;
    return add(drawing::source(stream.people, stream.seconds / (stream.people - 1), at_ + min, at_ + max,
                               named(exit)));
  }

  Setup measured(Segment line, Vec2 min, Vec2 max, std::string_view more = "") {
    add(drawing::measurement_line(setup_.name, at_ + line.from, at_ + line.to));
    add(drawing::measurement_area(setup_.name, at_ + min, at_ + max, more));
    return setup_;
  }

 private:
  std::string named(std::string_view id) const { return fmt::format("{}_{}", setup_.name, id); }

  Sketch& add(const std::string& element) {
    setup_.elements.append("  ").append(element) += '\n';
    return *this;
  }

  Setup setup_;
  Vec2 at_;
};

// The experiments' crowds waited at 3 people a square metre.
constexpr double waiting_density = 3;

int centimetres(double metres) {
  return static_cast<int>(std::lround(100 * metres));
}

std::vector<Setup> by_width(Setup (*of)(double width, int people)) {
  std::vector<Setup> setups;
  setups.reserve(bottleneck_widths.size());
  for (const double width : bottleneck_widths) setups.push_back(of(width, static_cast<int>(60 + 60 * width)));
  return setups;
}

}  // namespace

std::string scenario_text(std::string_view name, std::string_view elements, double duration) {
  return fmt::format("<scenario version=\"1\" name=\"{}\" duration=\"{}\">\n{}</scenario>\n", name, duration,
                     elements);
}

Setup wide_bottleneck(Vec2 at) {
  return bottleneck(3, 348, at);
}

Setup narrow_bottleneck(Vec2 at) {
  return Sketch("gate", at)
      .mirrored_floor({{3.5, -3}, {3.5, -1.1}, {0.25, -1.1}, {0.25, -0.15}, {0.4, 0}, {2.8, 0}, {2.8, 6.7}})
      .exit("out", {-3.5, -3}, {3.5, -3})
      .crowd(75, {-2.56, 0.08}, {2.16, 5.96}, "out")
      .measured({{-0.4, 0}, {0.4, 0}}, {-0.4, 0.5}, {0.4, 1.3});
}

// The camera saw only the middle of the crowd, so its shape is ours: twice as wide as deep.
Setup bottleneck(double width, int people, Vec2 at) {
  const double half = width / 2;
  const double depth = std::sqrt(people / waiting_density / 2);
  const double side = depth + 1;
  return Sketch(fmt::format("b{:03}", centimetres(width)), at)
      .mirrored_floor(
          {{side, -depth - 2}, {side, -0.53}, {half, -0.53}, {half, 0.53}, {side, 0.53}, {side, 6.25}})
      .exit("out", {side, 6.25}, {-side, 6.25})
      .crowd(people, {-depth, -depth - 0.6}, {depth, -0.6}, "out")
      .measured({{-half - 0.5, 0.5}, {half + 0.5, 0.5}}, {-half, -0.53}, {half, 0.53});
}

Setup exit_door(double width, int people) {
  const double depth = std::sqrt(people / waiting_density / 2);
  return Sketch(fmt::format("exit{:03}", centimetres(width)), {})
      .floor(drawing::rectangle({-depth - 1, -depth - 1}, {depth + 1, 0}))
      .exit("out", {width / 2, 0}, {-width / 2, 0})
      .crowd(people, {-depth, -depth - 0.1}, {depth, -0.1}, "out")
      .measured({{-depth, -1}, {depth, -1}}, {-1, -2}, {1, -1});
}

std::vector<CorridorRun> corridor_runs(double width) {
  const bool wide = width > 2;
  std::vector<CorridorRun> runs;
  for (const double entrance :
       wide ? std::vector{0.8, 1.0, 1.2, 1.8, 2.4, 3.0} : std::vector{0.5, 0.7, 1.0, 1.45, 1.8})
    runs.push_back({entrance, width, width});
  for (const double exit : wide ? std::vector{2.0, 1.6, 1.2, 0.8} : std::vector{1.2, 0.95, 0.7})
    runs.push_back({width, width, exit});
  return runs;
}

// From a waiting room through the entrance, 4 m of free space, the corridor of 8 m and the exit.
Setup corridor(const CorridorRun& run) {
  const int people = static_cast<int>(
      110 * std::max(std::min(run.entrance, run.exit), 0.75 * std::min(run.entrance, run.width)));
  const double half = run.width / 2;
  const double side = half + 1;
  const double room = half + 3;
  const double depth = people / waiting_density / (2 * room - 0.4);
  return Sketch(fmt::format("c{}_{}_{}", centimetres(run.entrance), centimetres(run.width),
                            centimetres(run.exit)))
      .mirrored_floor({{side, -6.5},
                       {side, -4.1},
                       {run.exit / 2, -4.1},
                       {run.exit / 2, -4},
                       {half, -4},
                       {half, 4},
                       {side, 4},
                       {side, 8},
                       {run.entrance / 2, 8},
                       {run.entrance / 2, 8.1},
                       {room, 8.1},
                       {room, 9 + depth}})
      .exit("out", {-side, -6.5}, {side, -6.5})
      .crowd(people, {0.2 - room, 8.4}, {room - 0.2, 8.4 + depth}, "out")
      .measured({{-half, 0}, {half, 0}}, {-half, -2}, {half, 0});
}

Setup filled_corridor(double density, Vec2 at) {
  return Sketch(fmt::format("d{}", std::lround(100 * density)), at)
      .floor(drawing::rectangle({0, 0}, {1.8, 26}))
      .exit("out", {1.8, 26}, {0, 26})
      .crowd(static_cast<int>(std::lround(density * 1.8 * 26)), {0, 0}, {1.8, 26}, "out")
      .measured({{0, 13}, {1.8, 13}}, {0, 11}, {1.8, 16}, R"(start="4" until="7")");
}

Setup counterflow(double width, Stream eastward, Stream westward) {
  return Sketch(fmt::format("bi{:03}_{}", centimetres(width), eastward.people + westward.people))
      .floor(drawing::rectangle({-7, 0}, {7, width}))
      .exit("east", {7, 0}, {7, width})
      .exit("west", {-7, width}, {-7, 0})
      .stream(eastward, {-6.9, 0.3}, {-6.4, width - 0.3}, "east")
      .stream(westward, {6.4, 0.3}, {6.9, width - 0.3}, "west")
      .measured({{0, 0}, {0, width}}, {-1, 0}, {1, width});
}

Setup measured_counterflow() {
  return counterflow(4.1, {231, 118.84}, {249, 114.72});
}

Setup corner() {
  return Sketch("corner")
      .floor({{0, 0}, {0, 5}, {-3, 5}, {-3, -3}, {5, -3}, {5, 0}})
      .exit("out", {0, 5}, {-3, 5})
      .stream({137, 43}, {3.66, -2.73}, {3.93, -0.29}, "out")
      .measured({{-3, 0}, {0, 0}}, {-3, 0}, {0, 2});
}

Setup t_junction() {
  return Sketch("junction")
      .floor({{-5, -2.4}, {-5, 0}, {-2.4, 0}, {-2.4, 4.5}, {0, 4.5}, {0, 0}, {4, 0}, {4, -2.4}})
      .exit("out", {0, 4.5}, {-2.4, 4.5})
      .stream({67, 55.12}, {-4.82, -2.11}, {-4.61, -0.4}, "out")
      .stream({67, 54.06}, {3.63, -2.07}, {3.92, -0.35}, "out")
      .measured({{-2.4, 1}, {0, 1}}, {-2.4, 1}, {0, 3});
}

std::vector<Setup> bottlenecks() {
  return by_width([](double width, int people) { return bottleneck(width, people); });
}

std::vector<Setup> exit_doors() {
  return by_width(exit_door);
}

std::vector<Setup> corridors(double width) {
  std::vector<Setup> setups;
  for (const CorridorRun& run : corridor_runs(width)) setups.push_back(corridor(run));
  return setups;
}

std::vector<Setup> counterflows() {
  std::vector<Setup> setups;
  for (const int people : {50, 75, 100, 125, 150})
    setups.push_back(counterflow(3.6, {people, 50}, {people, 50}));
  return setups;
}

std::vector<Setup> all_setups() {
  std::vector<Setup> all = {narrow_bottleneck(), wide_bottleneck(), measured_counterflow(), corner(),
                            t_junction()};
  for (const std::vector<Setup>& more :
       {bottlenecks(), exit_doors(), corridors(1.8), corridors(3), counterflows()})
    append(all, more);
  return all;
}

}  // namespace throng::validation
