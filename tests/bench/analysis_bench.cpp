#include <fmt/format.h>

#include "analysis/measurement.h"
#include "base/file.h"
#include "base/program.h"
#include "base/text.h"
#include "bench/measure.h"
#include "recording/formats.h"
#include "support/programs.h"

namespace throng::bench {
namespace {

struct Timed {
  double seconds;
  double mean_density;
};

// Everybody's cell, as PedPy makes them, though the area needs only a fifth.
Timed voronoi_density(const std::string& folder) {
  const Clock::time_point began = Clock::now();
  const auto recording = open_recording(folder + "/traj.txt", {.geometry = folder + "/geometry.wkt"});
  std::optional<Frame> frame = recording->next({});
  analysis::Setup setup{.everybody = true};
  setup.areas.push_back({.gauge = {"neck", corners_of({{-0.6, -0.53}, {2.4, 0.53}})}, .passages = false});
  analysis::Mean density;
  std::size_t cells = 0;
  analysis::Measurement measurement(setup, Floors(*frame), [&](const analysis::Reading& reading) {
    density.add(reading.areas[0].voronoi->density);
    cells += reading.everybody.size();
  });
  for (; frame; frame = recording->next({})) measurement.write(*frame);
  measurement.finish();
  if (cells != 128'783) throw RunError(fmt::format("{} cells were made", cells));
  return {seconds_since(began), density.value_or(0)};
}

// People walk through a corridor, and the rows come person by person.
double bytes_for(int frames) {
  const test::Scratch scratch;
  AtomicFile file(scratch.path("tracks.txt"));
  file.write("#framerate: 16\n# id frame x/m y/m\n");
  for (int id = 0; id < frames / 4; ++id) {
    for (int step = 0; step < 200; ++step)
      file.write(fmt::format("{} {} {:.3f} {:.3f}\n", id, 4 * id + step, 0.08 * step,
                             0.2 + std::fmod(0.618 * id, 1) * 2.6));
  }
  file.commit();
  return peak_bytes({"analyze", scratch.path("tracks.txt"), "--line", "8.01,0,8.01,3", "--area", "7,0,9,3",
                     "--geometry", scratch.write("corridor.wkt", "POLYGON ((-1 0, 17 0, 17 3, -1 3, -1 0))"),
                     "--output-dir", scratch.path("out")});
}

}  // namespace

void measuring(const std::string& peer) {
  print_result("analysis\n");
  const std::string folder = test::corpus_path("analysis/bottleneck_ao300");
  if (folder.empty()) {
    report("the bottleneck experiment", "needs THRONG_CORPUS");
  } else {
    const test::Scratch scratch;
    const double mean_density = voronoi_density(folder).mean_density;
    std::vector<Measurement> cases = {[&] { return voronoi_density(folder).seconds; },
                                      [&] {
                                        return seconds_of([&] {
                                          test::succeed({"throng", "analyze", folder + "/ini_reference.xml",
                                                         "--output-dir", scratch.path()});
                                        });
                                      }};
    if (!peer.empty()) {
      cases.emplace_back([&] {
        const std::string output = test::succeed({peer, folder + "/traj.txt", folder + "/geometry.wkt"});
        const std::vector<std::string_view> words = split(output, " \n");
        if (std::abs(parse_number(words.at(1)) - mean_density) > 1e-3)
          throw RunError("PedPy's density differs: " + output);
        return parse_number(words.at(0));
      });
    }
    const std::vector<double> seconds = side_by_side(cases);
    report("128,783 cells and their density, with reading", fmt::format("{:.3f} s", seconds[0]));
    report("the whole command: methods A to D and the report", fmt::format("{:.3f} s", seconds[1]));
    if (!peer.empty())
      report("PedPy, for the cells and the density",
             fmt::format("{:.2f} s, {:.0f} x", seconds[2], seconds[2] / seconds[0]));
    test::succeed({"throng", "convert", folder + "/traj.txt", scratch.path("run.mcap")});
    report("as a log",
           fmt::format("{:.2f} bytes for each agent and frame",
                       static_cast<double>(File::open(scratch.path("run.mcap")).size()) / 128'783));
  }
  report("peak memory for 1, 3 and 10 million rows of text",
         fmt::format("{:.1f}, {:.1f} and {:.1f} MB", bytes_for(20'000) / 1e6, bytes_for(60'000) / 1e6,
                     bytes_for(200'000) / 1e6));
}

}  // namespace throng::bench
