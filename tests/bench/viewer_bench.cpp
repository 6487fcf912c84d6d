#include <fmt/core.h>

#include <QApplication>
#include <QPainter>

#include "base/command_line.h"
#include "base/program.h"
#include "base/random.h"
#include "bench/cylinders.h"
#include "bench/editor_bench.h"
#include "bench/measure.h"
#include "recording/formats.h"
#include "support/files.h"
#include "viewer/shoot.h"
#include "viewer/window/charts.h"
#include "vis2d/plan_view.h"
#include "vis3d/display.h"
#include "vis3d/space_view.h"

namespace throng::bench {
namespace {

constexpr QSize size{1280, 720};

/// One person to the square metre, in four groups, walking straight ahead.
std::vector<Frame> crowd_of(std::uint32_t count, int frames) {
  const double side = std::sqrt(count);
  const auto layout =
      std::make_shared<const Layout>(Layout{.run = 1, .name = "Crowd", .bounds = Box::around({}, side / 2)});
  Random random(1, 0, Purpose::Placement);
  Agents agents;
  for (std::uint32_t id = 1; id <= count; ++id) {
    agents.id.push_back(id);
    agents.position.push_back(side * Vec2{random.uniform(-0.5, 0.5), random.uniform(-0.5, 0.5)});
    agents.heading.push_back(static_cast<float>(random.uniform(-3, 3)));
    agents.speed.push_back(1);
    agents.radius.push_back(0.2F);
    agents.group.push_back(static_cast<std::int32_t>(id % 4));
  }
  std::vector<Frame> run;
  for (int index = 0; index < frames; ++index) {
    run.push_back({layout, index, index / 10.0, std::make_shared<const Agents>(agents)});
    for (std::size_t i = 0; i < count; ++i) agents.position[i] += 0.02 * direction_at(agents.heading[i]);
  }
  return run;
}

Measurement frames_a_second(const std::vector<Frame>& run, const std::function<void(const Frame&)>& draw) {
  return [&run, draw] {
    const Clock::time_point began = Clock::now();
    for (const Frame& frame : run) draw(frame);
    return static_cast<double>(run.size()) / seconds_since(began);
  };
}

std::function<void(const Frame&)> drawing_with(View& view) {
  return [&view](const Frame& frame) {
    view.show(frame);
    view.picture(size);
  };
}

void compare(const std::string& what, const std::string& plain, const std::vector<double>& rates) {
  report(what, fmt::format("{:.1f} frames/s, {:.1f} times {} ({:.1f})", rates[0], rates[0] / rates[1], plain,
                           rates[1]));
}

void draw_ellipses(const Frame& frame) {
  QImage image(size, QImage::Format_RGB32);
  image.fill(Qt::black);
  QPainter painter(&image);
  painter.setRenderHint(QPainter::Antialiasing);
  painter.setPen(Qt::NoPen);
  painter.setBrush(Qt::cyan);
  const double scale = 620 / frame.layout->bounds.size().y;
  const double radius = std::max(0.2 * scale, 0.6);
  for (const Vec2 at : frame.agents->position)
    painter.drawEllipse(QPointF(640 + scale * at.x, 360 - scale * at.y), radius, radius);
}

void plan() {
  for (const std::uint32_t count : {100'000, 1'000'000}) {
    Look look = plan_viewer().usual_look();
    const std::unique_ptr<View> view = plan_viewer().make_view(look);
    const std::vector<Frame> run = crowd_of(count, count > 100'000 ? 2 : 10);
    compare(fmt::format("2D, {} agents", count), "a drawEllipse each",
            side_by_side({frames_a_second(run, drawing_with(*view)), frames_a_second(run, draw_ellipses)}));
  }
}

void space() {
  Look look = space_viewer().usual_look();
  const std::unique_ptr<View> view = space_viewer().make_view(look);
  const std::vector<Frame> run = crowd_of(10'000, 15);
  const test::Scratch scratch;
  const std::unique_ptr<Sink> log = create_recording(scratch.path("run.mcap"));
  for (const Frame& frame : run) log->write(frame);
  log->finish();
  const Measurement recording = [&] {
    const Clock::time_point began = Clock::now();
    {
      Shoot shoot({.image_folder = scratch.path("ours"), .overwrite = true},
                  open_recording(scratch.path("run.mcap")), *view);
      while (!shoot.done()) shoot.advance(Clock::time_point::max());
    }
    return static_cast<double>(run.size()) / seconds_since(began);
  };
  Cylinders cylinders(size, run[0].layout->bounds.size().x);
  const std::unique_ptr<Recorder> plain = record_images(scratch.path("plain"), true);
  compare("3D, 10000 agents, drawn", "instanced cylinders",
          side_by_side({frames_a_second(run, drawing_with(*view)),
                        frames_a_second(run, [&](const Frame& frame) { cylinders.picture(frame); })}));
  compare("3D, 10000 agents, recorded as PNG", "instanced cylinders",
          side_by_side({recording, frames_a_second(run, [&](const Frame& frame) {
                          plain->save(frame, cylinders.picture(frame));
                        })}));
}

void chart() {
  const auto drawing = [](Stamp points) {
    Series series;
    Random random(1, 0, Purpose::Placement);
    for (Stamp stamp = 0; stamp < points; ++stamp) series.add({stamp, random.normal(0, 1)});
    return [series, points] {
      QImage image(600, 60, QImage::Format_RGB32);
      QPainter painter(&image);
      painter.setRenderHint(QPainter::Antialiasing);
      const Clock::time_point began = Clock::now();
      for (int i = 0; i < 20; ++i) paint_series(painter, series, {0, points}, image.rect(), Qt::cyan);
      return 20 / seconds_since(began);
    };
  };
  compare("A chart of a million points", "one of 10000", side_by_side({drawing(1'000'000), drawing(10'000)}));
}

}  // namespace
}  // namespace throng::bench

int main(int argc, char** argv) {
  using namespace throng;
  return run_program("throng-bench-viewers", [&] {
    CommandLine program("throng-bench-viewers",
                        "Measures the viewers' and the editor's figures of docs/performance.md.");
    program.action([&] {
      qunsetenv("DISPLAY");
      qunsetenv("WAYLAND_DISPLAY");
      const std::unique_ptr<Process> display = prepare_display(true);
      const QApplication application(argc, argv);
      bench::editor();
      bench::plan();
      bench::chart();
      bench::space();
    });
    program.run(argc, argv);
  });
}
