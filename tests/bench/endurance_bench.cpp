#include <fmt/core.h>

#include <csignal>
#include <utility>

#include "base/program.h"
#include "bench/measure.h"
#include "net/tcp_subscriber.h"
#include "support/programs.h"
#include "validation/drawing.h"

namespace throng::bench {
namespace {

using test::Words;

Measurement timed(const Words& command) {
  return [command] { return seconds_of([&] { test::succeed(command); }); };
}

std::string walls(int count, bool dxf) {
  std::string text;
  for (int i = 0; i < count; ++i) {
    const auto [row, column] = std::div(i, 1000);
    const Vec2 at{2.0 * column, 2.0 * row};
    text += dxf ? fmt::format("0\nLINE\n10\n{0}\n20\n{1}\n11\n{2}\n21\n{1}\n", at.x, at.y, at.x + 1)
                : drawing::wall(at, at + Vec2{1, 0});
  }
  return dxf ? "0\nSECTION\n2\nHEADER\n9\n$INSUNITS\n70\n6\n0\nENDSEC\n0\nSECTION\n2\nENTITIES\n" + text +
                   "0\nENDSEC\n"
             : "<scenario version=\"1\">" + text + "</scenario>";
}

std::string agents(int count, bool singly) {
  std::string text =
      singly ? "" : fmt::format(R"(<agent n="{0}" x="0" y="0" dx="{1}" dy="{1}"/>)", count, std::sqrt(count));
  for (int i = 0; singly && i < count; ++i)
    text += fmt::format("<agent x=\"{}\" y=\"{}\"/>\n", i % 1000, i / 1000);
  return "<scenario version=\"1\">" + text + "</scenario>";
}

std::string frames(int count) {
  std::string text = "#framerate: 10\n#unit: m\n";
  for (int row = 0; row < 20 * count; ++row)
    text += fmt::format("{} {} {} {} 0\n", row % 20 + 1, row / 20, row % 20, row / 20 % 100);
  return text;
}

}  // namespace

void loading() {
  const test::Scratch scratch;
  const auto measure = [&](const char* what, const char* command, int count, const auto& make) {
    const Rounds rounds({timed({"throng", command, scratch.write("few", make(count))}),
                         timed({"throng", command, scratch.write("many", make(10 * count))})},
                        3);
    report(fmt::format("{} {}", 10 * count, what),
           fmt::format("{:.2f} s, {:.1f} x a tenth", rounds.median(1), rounds.ratio(1, 0)));
  };
  print_result("loading\n");
  measure("walls", "check", 50'000, [](int count) { return walls(count, false); });
  measure("lines of DXF", "check", 20'000, [](int count) { return walls(count, true); });
  measure("agents in one group", "check", 100'000, [](int count) { return agents(count, false); });
  measure("agents, each an element", "check", 10'000, [](int count) { return agents(count, true); });
  measure("frames of text", "info", 10'000, frames);
  measure("frames of a log", "info", 10'000, [&](int count) {
    test::succeed(
        {"throng", "convert", scratch.write("tracks.txt", frames(count)), scratch.path("tracks.mcap")});
    return test::read_file(scratch.path("tracks.mcap"));
  });
}

// One viewer stays all the time, and others come for ten frames each.
void soak() {
  constexpr int hours = 72;
  const test::Scratch scratch;
  const std::string passage = scratch.write("passage.xml", R"(<scenario version="1">
    <surface id="hall" points="0,0 20,0 20,6 0,6"/><door id="exit" x1="20" y1="2" x2="20" y2="4"/>
    <measurement_line id="middle" x1="10" y1="0" x2="10" y2="6"/><source x="2" y="3" dx="2" dy="4" every="1"/></scenario>)");
  test::Program server(
      {"throng", "run", passage, "--listen", "0", "--wait-for-viewer", "--log", scratch.path("day.mcap")});
  const std::string address = server.wait_for_address();
  test::Program viewer({"env", "QT_QPA_PLATFORM=offscreen", "XDG_CONFIG_HOME=" + scratch.path(),
                        test::build_path("bin/throng-vis2d"), "--connect", address, "--charts", "--size",
                        "640x360"});
  print_result("three simulated days with a source\n");
  Clock::time_point since = Clock::now();
  int visits = 0;
  double time = 0;
  for (int hour = 6; hour <= hours; hour += 6) {
    const double from = time;
    for (; time < hour * 3600; ++visits) {
      const auto visitor = subscribe_tcp({Address::parse(address)});
      for (int frame = 0; frame < 10; ++frame) time = visitor->next({}).value().time;
      sleep_until(after(Clock::now(), 0.05), {});
    }
    report(fmt::format("after {} hours and {} visits", hour, visits),
           fmt::format("{:.2f} s an hour; server {:.0f} MB, viewer {:.0f} MB",
                       seconds_since(std::exchange(since, Clock::now())) * 3600 / (time - from),
                       test::megabytes_of(server.process().id(), "RssAnon"),
                       test::megabytes_of(viewer.process().id(), "RssAnon")));
  }
  server.process().signal(SIGTERM);
  if (server.wait() != 0) throw RunError("the server failed: " + server.errors());
}

}  // namespace throng::bench
