#include <gmock/gmock.h>

#include "base/state.h"
#include "scenario/native_format.h"
#include "support/files.h"
#include "support/frames.h"
#include "support/simulations.h"

namespace throng::test {
namespace {

using ::testing::HasSubstr;

// One person a second walks at 1.25 m/s down the middle of a corridor that is 2 m wide.
const std::string corridor = R"(<model name="collision-free-speed" desired_speed="1.25" time_gap="0.3"/>
  <surface id="hall" points="0,0 30,0 30,2 0,2"/><door id="out" x1="30" y1="0" x2="30" y2="2"/>
  <source x="1" y="1" every="1" total="60"/>)";
const std::string gauges = R"(<measurement_line id="gate" x1="15.03" y1="0" x2="15.03" y2="2"/>
  <measurement_area id="middle" points="12.03,0 17.03,0 17.03,2 12.03,2" start="20" until="50"/>)";

double number(const Summary& summary, const std::string& name) {
  const auto all = summary.numbers();
  return all.at(std::ranges::find(all, name, [](const auto& entry) { return entry.first; }) - all.begin())
      .second.value();
}

TEST(LiveMeasurement, AnEvenStreamGivesItsClosedForms) {
  const Summary summary = run(*simulation_of(corridor + gauges));
  EXPECT_EQ(number(summary, "line.gate.count"), 60);
  EXPECT_NEAR(number(summary, "line.gate.flow"), 1, 1e-6);
  EXPECT_NEAR(number(summary, "line.gate.specific_flow"), 0.5, 1e-6);
  EXPECT_NEAR(number(summary, "area.middle.density"), 0.4, 1e-3);
  EXPECT_NEAR(number(summary, "area.middle.speed"), 1.25, 1e-3);
  EXPECT_NEAR(number(summary, "area.middle.classic_density"), 0.4, 1e-3);
  EXPECT_EQ(summary.state_hash, run(*simulation_of(corridor)).state_hash);
}

TEST(LiveMeasurement, FramesCarryItWhateverTheirRate) {
  for (const double fps : {1.0, 25.0}) {
    Collector frames;
    const Summary summary = run(*simulation_of(corridor + gauges, {.fps = fps}), {.sinks = {&frames}});
    EXPECT_EQ(summary.numbers(), run(*simulation_of(corridor + gauges)).numbers());
    const Frame& at_40 = frames.frames.at(static_cast<std::size_t>(40 * fps));
    EXPECT_EQ(at_40.layout->gauges.size(), 2U);
    const auto metric = [&](const char* key) {
      const std::vector<Metric>& all = at_40.metrics.back().metrics;
      return std::get<double>(all.at(std::ranges::find(all, key, &Metric::key) - all.begin()).value);
    };
    EXPECT_EQ(metric("line.gate.flow"), 1);
    EXPECT_NEAR(metric("area.middle.density"), 0.4, 1e-3);
  }
}

TEST(LiveMeasurement, GoesOnFromACheckpoint) {
  State::Entries entries;
  Pilot pilot({});
  const auto first = simulation_of(corridor + gauges);
  std::optional<throng::Run> cut;
  cut.emplace(*first, pilot,
              RunOptions{.after_step = [&] { return first->time() < 31.02; },
                         .at_end = [&](Ending) { cut->keep(State::saving_to(entries)); }});
  cut->go();
  const auto second = simulation_of(corridor + gauges);
  throng::Run resumed(*second, pilot, {});
  resumed.keep(State::restoring_from(entries));
  EXPECT_NEAR(second->time(), 31.05, 0.1);
  EXPECT_EQ(resumed.go().numbers(), run(*simulation_of(corridor + gauges)).numbers());
}

TEST(LiveMeasurement, EachFloorIsMeasuredAlone) {
  const std::string floors = R"(<model name="collision-free-speed" desired_speed="0"/>
    <surface id="ground" points="0,0 4,0 4,4 0,4"/><surface id="upper" z="3" points="0,0 4,0 4,4 0,4"/>
    <agent n="4" surface="ground"/><agent n="12" surface="upper"/>)";
  const Summary summary =
      run(*simulation_of(floors + R"(<measurement_area id="a" surface="ground" points="0,0 4,0 4,4 0,4"/>
    <measurement_area id="b" surface="upper" points="0,0 4,0 4,4 0,4"/>)",
                         {.duration = 1}));
  EXPECT_NEAR(number(summary, "area.a.density"), 0.25, 1e-9);
  EXPECT_NEAR(number(summary, "area.b.density"), 0.75, 1e-9);
  EXPECT_THAT(
      input_error_of([&] { scenario_of(floors + R"(<measurement_area id="a" points="0,0 4,0 4,4"/>)"); }),
      HasSubstr("is on several floors"));
}

TEST(LiveMeasurement, ALineMayLieInADoor) {
  const Summary summary = run(*simulation_of(R"(<model name="collision-free-speed"/>
    <surface id="a" points="0,0 4,0 4,4 0,4"/><surface id="b" points="4,0 8,0 8,4 4,4"/><agent n="9" surface="a"/>
    <door id="inner" x1="4" y1="1" x2="4" y2="3"/><door id="out" x1="8" y1="0" x2="8" y2="4"/>
    <measurement_line id="inner" x1="4" y1="1" x2="4" y2="3"/>)"));
  EXPECT_EQ(number(summary, "line.inner.count"), 9);
}

TEST(LiveMeasurement, ConvertingKeepsLinesAndAreas) {
  const Scenario scenario =
      scenario_of(corridor + gauges + R"(<measurement_area id="c" points="1,0 3,0 2,2" cut_off="0.8"/>)");
  Problems problems("again.xml");
  const Scenario again = parse_scenario(write_native(scenario), problems);
  ASSERT_EQ(again.gauges.size(), 3U);
  for (std::size_t i = 0; i < 3; ++i) EXPECT_TRUE(Gauge(again.gauges[i]) == Gauge(scenario.gauges[i]));
  EXPECT_EQ(again.gauges[1].period, (Range{20, 50}));
  EXPECT_EQ(again.gauges[2].cut_off, 0.8);
}

TEST(LiveMeasurement, BadLinesAndAreasAreNamed) {
  for (const auto& [element, cause] : std::vector<std::pair<std::string, std::string>>{
           {R"(<measurement_line id="a" x1="1" y1="1" x2="1" y2="1"/>)", "no length"},
           {R"(<measurement_area id="a" points="1,0 3,2 3,0 1,2"/>)", "crosses itself"},
           {R"(<measurement_area id="a" points="50,0 53,2 53,0"/>)", "is on no surface"},
           {gauges + gauges, "defined twice"}}) {
    const std::string elements = corridor + element;
    EXPECT_THAT(input_error_of([&] { scenario_of(elements); }), HasSubstr(cause));
  }
}

}  // namespace
}  // namespace throng::test
