#include "run/checkpoint.h"

#include <gmock/gmock.h>

#include "scenario/catalogue.h"
#include "scenario/native_format.h"
#include "support/frames.h"
#include "support/projects.h"
#include "support/simulations.h"

namespace throng::test {
namespace {

using ::testing::HasSubstr;

struct Result {
  std::string summary;
  std::vector<Frame> frames;
  int pieces;
};

/// Every `period` steps it throws the simulation away, and goes on from what it saved.
Result run_in_pieces(const Scenario& scenario, std::int64_t period) {
  Collector sink;
  State::Entries saved;
  Summary summary;
  int pieces = 0;
  do {
    ++pieces;
    const auto simulation = make_simulation(scenario);
    Pilot pilot({});
    std::optional<Run> run;
    State::Entries next;
    std::size_t frames_saved = 0;
    run.emplace(*simulation, pilot,
                RunOptions{.sinks = {&sink},
                           .after_step = [&] { return simulation->steps() % period != 0; },
                           .at_end =
                               [&](Ending) {
                                 run->keep(State::saving_to(next));
                                 frames_saved = sink.frames.size();
                               }});
    if (!saved.empty()) run->keep(State::restoring_from(saved));
    summary = run->go();
    saved = std::move(next);
    if (summary.ending == Ending::Interrupted) sink.frames.resize(frames_saved);  // as a log is cut back
  } while (summary.ending == Ending::Interrupted);
  summary.step_seconds = 0;
  return {summary.json(), sink.frames, pieces};
}

void expect_no_trace_of_breaks(const Scenario& scenario) {
  const Result whole = run_in_pieces(scenario, INT64_MAX);
  const Result pieces = run_in_pieces(scenario, static_cast<std::int64_t>(1.9 / scenario.time_step()) | 1);
  EXPECT_GT(pieces.pieces, 1);
  EXPECT_EQ(pieces.summary, whole.summary);
  ASSERT_EQ(pieces.frames.size(), whole.frames.size());
  for (std::size_t i = 0; i < whole.frames.size(); ++i) {
    const Frame& a = pieces.frames[i];
    const Frame& b = whole.frames[i];
    ASSERT_EQ(a.layout->run, pieces.frames[0].layout->run);
    ASSERT_TRUE(std::tie(a.index, *a.agents, a.removed, a.moved_walls, a.closed_doors) ==
                std::tie(b.index, *b.agents, b.removed, b.moved_walls, b.closed_doors))
        << "frame " << i;
  }
}

class EveryModel : public ::testing::TestWithParam<std::string> {};

// Between them: stairs, news of doors, jams, queues, sources, followers, moving walls and guides.
TEST_P(EveryModel, GoesOnFromACheckpointAsIfUnbroken) {
  for (const std::string& path :
       {source_path("examples/office.xml"), source_path("examples/station.xml"),
        source_path("examples/gates.xml"), source_path("tests/data/jupedsim/project.xml")}) {
    SCOPED_TRACE(path);
    expect_no_trace_of_breaks(load(path, {.model = GetParam(), .duration = 30, .fps = 3}));
  }
}

INSTANTIATE_TEST_SUITE_P(Checkpoints, EveryModel, ::testing::ValuesIn(model_names()));

TEST(Checkpoints, KeepWhatExplorersRememberAndWhatWasChanged) {
  Scenario scenario = load(source_path("examples/office.xml"),
                           {.router = "cognitive-map", .duration = 100, .fps = 1, .settings = {"map=empty"}});
  using enum Control::Action;
  for (const Change& change : {Change{50, {Set, "radius", "0.17"}},
                               {77, {Close, "east exit"}},
                               {120, {Set, "dt", "0.04"}},
                               {700, {Open, "east exit"}}})
    scenario.changes.push_back({change});
  expect_no_trace_of_breaks(scenario);
}

TEST(Checkpoints, KeepWaitsDetoursAndFieldsThatFollowTheCrowd) {
  expect_no_trace_of_breaks(load(source_path("tests/data/zones-v1.xml"),
                                 {.fps = 1, .settings = {"floor_field=navigation", "field_period=1"}}));
  expect_no_trace_of_breaks(load(source_path("examples/security.xml"), {.duration = 40, .fps = 1}));
}

TEST(Checkpoints, KeepTheWatchForAStall) {
  const Scenario scenario =
      scenario_of(R"(<obstacle x1="2" y1="-9" x2="2" y2="9"/><waypoint id="a" x="5" y="0"/>
      <agent x="0" y="0" route="once"><addwaypoint id="a"/></agent>)");
  EXPECT_THAT(run_in_pieces(scenario, 7).summary, HasSubstr("stalled"));
  expect_no_trace_of_breaks(scenario);
}

TEST(Checkpoints, DamageIsNoticedWhereverItIs) {
  const Scratch scratch;
  const std::string sample = read_file(source_path("tests/data/checkpoint-v1.state"));
  const Checkpoint intact = Checkpoint::read(source_path("tests/data/checkpoint-v1.state"));
  const Scenario scenario = load(source_path("tests/data/building-v1.xml"));
  const auto restore = [&](const State::Entries& entries) {
    const auto simulation = make_simulation(intact.scenario_for(scenario));
    Pilot pilot({});
    Collector sink;
    throng::Run run(*simulation, pilot, {.sinks = {&sink}, .after_step = [] { return false; }});
    run.keep(State::restoring_from(entries));
    run.go();
  };
  restore(intact.entries);
  for (std::size_t at = 0; at < sample.size(); at += 13) {
    std::string flipped = sample;
    flipped[at] ^= 0x40;
    EXPECT_THROW(Checkpoint::read(scratch.write("flipped", flipped)), InputError) << at;
    EXPECT_THROW(Checkpoint::read(scratch.write("cut", sample.substr(0, at))), InputError) << at;
  }
  // An index out of its range must not get through, even with a right checksum.
  for (const char* name : {"crowd.group", "crowd.surface", "router.ways.door", "router.ways.knowledge",
                           "router.ways.target", "router.ways.via"}) {
    State::Entries entries = intact.entries;
    entries.at("simulation." + std::string(name))[10] = 0x7F;
    EXPECT_THROW(restore(entries), State::Damaged) << name;
  }
}

}  // namespace
}  // namespace throng::test
