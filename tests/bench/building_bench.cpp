#include <fmt/core.h>

#include <filesystem>

#include "base/containers.h"
#include "base/program.h"
#include "bench/measure.h"
#include "support/programs.h"
#include "support/simulations.h"
#include "validation/drawing.h"

namespace throng::bench {
namespace {

using namespace drawing;

/// Ten corridors with forty offices each, off one spine, and a pillar in every office.
std::string office_floor() {
  std::string elements = room("spine", {0, 0}, {4, 100}) + door("exit", {0, 48}, {0, 52});
  for (int row = 0; row < 10; ++row) {
    const double y = 10.0 * row;
    elements += room(fmt::format("c{}", row), {4, y + 4}, {100, y + 6}) +
                door(fmt::format("c{}", row), {4, y + 4}, {4, y + 6});
    for (int office = 0; office < 40; ++office) {
      const Vec2 corner{4 + 4.8 * (office % 20), office < 20 ? y : y + 6};
      const double side = office < 20 ? y + 4 : y + 6;
      const std::string id = fmt::format("{}.{}", row, office);
      elements += surface(id, rectangle(corner, corner + Vec2{4.8, 4}), "",
                          rectangle(corner + Vec2{2, 1.8}, corner + Vec2{2.4, 2.2})) +
                  door(id, {corner.x + 1, side}, {corner.x + 2, side});
    }
  }
  return elements + people(5000, {0, 0}, {100, 100});
}

double seconds_to_first_step(const std::string& elements) {
  return seconds_of([&] {
    make_simulation(test::scenario_of(elements, {.model = "collision-free-speed"}), Kernel::Tuned, 1)->step();
  });
}

double seconds_of_command(const test::Words& command, const std::string& folder,
                          const std::string& expected) {
  test::Words words = {"env", "--chdir", folder, "OMP_NUM_THREADS=1"};
  append(words, command);
  const Clock::time_point began = Clock::now();
  const test::Outcome outcome = test::call(words);
  const double seconds = seconds_since(began);
  if (outcome.status != 0 || (outcome.output + outcome.errors).find(expected) == std::string::npos)
    throw RunError(fmt::format("{} did not finish the demo in {}", command.front(), folder));
  return seconds;
}

// Both programs write the trajectories that the demo asks for, so they work on a copy.
void demo(const std::string& folder, const std::string& project, const std::string& peer) {
  const test::Scratch scratch;
  for (const std::string& file : test::files_in(test::corpus_path("jupedsim/v0.7/demos/" + folder), ".xml"))
    scratch.write(std::filesystem::path(file).filename(), test::read_file(file));
  std::vector<Measurement> measurements = {[&] {
    return seconds_of_command(
        {test::build_path("bin/throng"), "run", project, "--no-listen", "--threads", "1"}, scratch.path(),
        " 0 remaining");
  }};
  if (!peer.empty()) {
    measurements.emplace_back([&] {
      return seconds_of_command({std::filesystem::absolute(peer), "--inifile=" + project}, scratch.path(),
                                "Evac Time");
    });
  }
  const Rounds rounds(measurements, 3);
  report(project, fmt::format("{:.2f} s", rounds.median(0)));
  if (!peer.empty())
    report("  jpscore", fmt::format("{:.1f} s: {:.0f} x", rounds.median(1), rounds.ratio(1, 0)));
}

}  // namespace

void buildings(const std::string& peer) {
  print_result("buildings: whole commands, one thread\n");
  if (test::corpus_path("").empty()) {
    report("JuPedSim's demos", "not measured: THRONG_CORPUS is not set");
  } else {
    demo("scenario_6_tribuneStadium", "arena_ini.xml", peer);
    demo("scenario_4_stairs", "stairs_ini.xml", peer);
  }
  const std::string building = office_floor();
  report("100 x 100 m, 400 rooms, 5,000 people: ready in",
         fmt::format("{:.2f} s", side_by_side({[&] { return seconds_to_first_step(building); }})[0]));
}

}  // namespace throng::bench
