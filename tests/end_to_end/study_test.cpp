#include <gmock/gmock.h>

#include <csignal>
#include <filesystem>
#include <nlohmann/json.hpp>

#include "base/containers.h"
#include "net/tcp_subscriber.h"
#include "recording/formats.h"
#include "support/frames.h"
#include "support/programs.h"
#include "support/tables.h"

namespace throng::test {
namespace {

using ::testing::AllOf;
using ::testing::Each;
using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::Not;

// One person walks `length` metres at 1 m/s.
const std::string corridor = R"(<scenario version="1" name="&lt;script&gt;Corridor" duration="30">
  <parameter name="length" value="10" min="-5" max="50"/>
  <model name="collision-free-speed" desired_speed="1"/>
  <surface id="hall" points="0,0 ${1 + length},0 ${1 + length},2 0,2"/>
  <door id="=way, &quot;out&quot;" x1="${1 + length}" y1="0" x2="${1 + length}" y2="2"/>
  <agent x="1" y="1"/>
</scenario>)";

class Studies : public ::testing::Test {
 protected:
  Words command(const std::string& scenario, const std::string& folder, const Words& more) const {
    Words words = {"throng", "study", scenario, "--output-dir", scratch_.path(folder), "--listen", "0"};
    append(words, more);
    return words;
  }

  Words search(const std::string& folder, const Words& more) const {
    Words words = command(doors_, folder,
                          {"--vary", "south_x", "--vary", "pillar_gap", "--minimize", "evacuation_time",
                           "--seeds", "2", "--budget", "160"});
    append(words, more);
    return words;
  }

  /// Without the one column that is of the machine.
  std::vector<Record> results(const std::string& folder) const {
    std::vector<Record> rows = read_csv(scratch_.path(folder + "/results.csv"));
    for (Record& row : rows) row.erase("step_seconds");
    return rows;
  }

  std::size_t journalled(const std::string& folder) const {
    std::size_t lines = 0;
    for (const std::string& path : files_in(scratch_.path(folder), ".jsonl"))
      lines += std::ranges::count(read_file(path), '\n');
    return lines;
  }

  Scratch scratch_;
  const std::string corridor_ = scratch_.write("a 'corridor'.xml", corridor);
  const std::string doors_ = source_path("examples/doors.xml");
  const std::string log_ = scratch_.path("study.mcap");
};

TEST_F(Studies, NothingIsLeftOutInSilence) {
  const std::string path = scratch_.write("corridor.xml", corridor);
  succeed(command(path, "sweep", {"--vary", "length=1,2,3"}));
  EXPECT_THAT(call(command(path, "sweep", {"--vary", "length=3,4"})).errors, HasSubstr("leave out 2 trials"));
  EXPECT_THAT(call(command(path, "twice", {"--vary", "length=1,1.0"})).errors, HasSubstr("is there twice"));
  EXPECT_THAT(call(command(path, "twice", {"--vary", "dt=0.1,0.05", "--dt", "0.02"})).errors,
              HasSubstr("given twice"));
  EXPECT_THAT(call(command(doors_, "models", {"--vary", "model=pedsim", "--duration", "1"})).errors,
              HasSubstr("not what the file sets for collision-free-speed: time_gap"));
}

TEST_F(Studies, ASearchWithoutAnyScoreNamesNoWinner) {
  const Outcome outcome =
      call(command(scratch_.write("corridor.xml", corridor), "search",
                   {"--vary", "length=40:50", "--minimize", "evacuation_time", "--budget", "30"}));
  EXPECT_EQ(outcome.status, 1);
  EXPECT_THAT(outcome.output, AllOf(HasSubstr("found no design"), Not(HasSubstr("Lowest"))));
}

TEST_F(Studies, ASweepGivesTheClosedFormAndFailuresAreStatuses) {
  const std::string said =
      succeed(command(corridor_, "s", {"--vary", "length=20,8,-0.9,40", "--seeds", "2"}));
  EXPECT_THAT(said, AllOf(HasSubstr("4 ok, 2 failed, 2 unfinished"), HasSubstr("Lowest: length=8")));
  const std::vector<Record> rows = results("s");
  EXPECT_THAT(column_of(rows, "status"),
              ElementsAre("ok", "ok", "ok", "ok", "failed", "failed", "unfinished", "unfinished"));
  EXPECT_NEAR(std::stod(rows[0].at("evacuation_time")), 20, 0.051);
  EXPECT_EQ(rows[0].at("door.=way, \"out\".count"), "1");
  EXPECT_EQ(rows[4].at("length"), "-0.9");
  EXPECT_THAT(rows[4].at("note"), HasSubstr("a 'corridor'.xml:"));
  for (const int row : {4, 6}) EXPECT_EQ(rows[row].at("objective") + rows[row].at("evacuation_time"), "");
  const std::vector<Record> designs = read_csv(scratch_.path("s/designs.csv"));
  EXPECT_THAT(column_of(designs, "objective_sd"), ElementsAre("0", "0", "", ""));
  EXPECT_THAT(read_file(scratch_.path("s/report.html")),
              AllOf(HasSubstr("<h1>&lt;script&gt;Corridor</h1>"), HasSubstr("<svg"),
                    HasSubstr("the duration was over with 1 agent left"), Not(HasSubstr("http")),
                    Not(HasSubstr("src="))));
}

TEST_F(Studies, ATrialIsTheRunWithThoseSettings) {
  succeed(command(doors_, "s",
                  {"--vary", "model=pedsim,collision-free-speed", "--vary", "east_y=3:9", "--samples", "2",
                   "--seed", "40"}));
  const std::vector<Record> rows = results("s");
  ASSERT_EQ(rows.size(), 4);
  for (const Record& row : rows) {
    EXPECT_THAT(succeed({"throng", "run", doors_, "--no-listen", "--model", row.at("model"), "--set",
                         "east_y=" + row.at("east_y"), "--seed", row.at("seed")}),
                HasSubstr("state hash       " + row.at("state_hash")));
  }
}

// 100 / v + 25 v is least at v = 2.
TEST_F(Studies, ASearchFindsTheOptimumOfAnExpression) {
  succeed(command(corridor_, "s",
                  {"--vary", "desired_speed=0.2:4", "--minimize", "10 * evacuation_time + 25 * desired_speed",
                   "--dt", "0.002", "--budget", "120"}));
  const Record last = results("s").back();
  EXPECT_EQ(last.at("stage"), "confirmation");
  EXPECT_NEAR(std::stod(last.at("desired_speed")), 2, 0.05);
  EXPECT_NEAR(std::stod(last.at("objective")), 100, 0.05);
}

TEST_F(Studies, AKilledSearchResumesToTheSameResultOnAnyJobsAndItsLogGoesOn) {
  succeed(search("whole", {"--jobs", "1"}));
  for (const auto& [trials, signal] : {std::pair(20UL, SIGKILL), {70, SIGTERM}}) {
    Program cut(search("cut", {"--jobs", "3", "--log", log_}));
    wait_until("some trials", [&, least = trials] { return journalled("cut") >= least; });
    cut.process().signal(signal);
    EXPECT_EQ(cut.wait(), signal == SIGTERM ? 1 : 128 + SIGKILL);
  }
  EXPECT_THAT(call(search("cut", {"--jobs", "2", "--log", log_})).errors, HasSubstr("Resuming: "));
  EXPECT_EQ(results("cut"), results("whole"));
  EXPECT_EQ(journalled("cut"), journalled("whole")) << "a finished trial was run again";

  const auto log = open_recording(log_);
  const std::vector<Frame> frames = read_all(*log);
  EXPECT_TRUE(log->complete());
  EXPECT_LT(frames.front().study->done, 70);
  EXPECT_EQ(frames.back().study->rows(), 160);
  EXPECT_EQ(frames.back().study->shown_trial, frames.back().study->best_trial);
}

TEST_F(Studies, AResumedStudyNeitherReplacesNorExtendsAnothersLog) {
  const Words sweep = {"--vary", "length=5,6", "--log", log_};
  succeed(command(corridor_, "s", sweep));
  const auto expect_refusal = [&](const Words& more, const std::string& cause) {
    const std::string before = read_file(log_);
    EXPECT_THAT(call(command(corridor_, "s", more)).errors, HasSubstr(cause));
    EXPECT_TRUE(read_file(log_) == before);
  };
  expect_refusal({"--vary", "length=5,6", "--minimize", "length", "--log", log_}, "another objective");
  succeed(command(corridor_, "s", sweep));
  succeed({"throng", "run", corridor_, "--no-listen", "--log", log_});
  expect_refusal(sweep, "a single run");
}

TEST_F(Studies, ALogReplacesNoFileOfTheStudy) {
  succeed(command(corridor_, "s", {}));
  for (const std::string& path : {corridor_, scratch_.path("s/study.json"), scratch_.path("s/results.csv")}) {
    const std::string before = read_file(path);
    EXPECT_THAT(call(command(corridor_, "s", {"--log", path})).errors, HasSubstr("named twice"));
    EXPECT_EQ(read_file(path), before);
  }
}

TEST_F(Studies, ResultsOfAnotherScenarioAreNeverMixedIn) {
  succeed(command(corridor_, "s", {"--vary", "length=5,6"}));
  const std::vector<Record> before = results("s");
  const auto refusal = [&](const Words& more) {
    const Outcome outcome = call(command(corridor_, "s", more));
    EXPECT_EQ(outcome.status, 2);
    EXPECT_EQ(results("s"), before);
    return outcome.errors;
  };
  EXPECT_THAT(refusal({"--vary", "length=5,6", "--set", "radius=0.3"}), HasSubstr("--set has changed"));
  scratch_.write("a 'corridor'.xml", std::string(corridor).replace(corridor.find("y=\"1\""), 5, "y=\"0.9\""));
  EXPECT_THAT(refusal({"--vary", "length=5,6"}), HasSubstr("the scenario has changed"));

  scratch_.write("a 'corridor'.xml", "<!-- Only a comment. -->\r\n" + corridor);
  succeed(command(corridor_, "s", {"--vary", "length=4,5,6", "--seeds", "2"}));
  EXPECT_EQ(journalled("s"), 6) << "a larger study takes up the smaller";
}

TEST_F(Studies, MistakesAreRefusedBeforeAnyTrial) {
  for (const auto& [words, cause] : std::vector<std::pair<Words, std::string>>{
           {{"--vary", "lenght=1,2"}, "did you mean 'length'?"},
           {{"--vary", "length=1,99"}, "--vary length: "},
           {{"--vary", "model=gcfm,gcfn"}, "there is no model 'gcfn'"},
           {{"--vary", "length=1:5"}, "needs a step"},
           {{"--vary", "length=1:5", "--minimize", "evacuation_tim"}, "did you mean 'evacuation_time'?"},
           {{"--vary", "length=1:5", "--vary", "radius=0.1,0.2", "--minimize", "steps"}, "radius has a list"},
           {{"--vary", "length=1:5", "--minimize", "steps", "--shard", "1/2"}, "cannot be cut into shards"},
           {{"--vary", "length=1:9:0.001", "--seeds", "999"}, "the limit is 1000000"},
           {{"--vary", "length=-0.9,-0.95"}, "a 'corridor'.xml:"},
           {{"--shard", "0/2"}, "count from 1"}}) {
    const Outcome outcome = call(command(corridor_, "s", words));
    EXPECT_THAT(outcome.errors, HasSubstr(cause));
    EXPECT_EQ(outcome.status, 2);
  }
  EXPECT_THAT(call(command(source_path("examples/counterflow.xml"), "s", {"--set", "x=1"})).errors,
              HasSubstr("--set x=1"));
  EXPECT_FALSE(exists(scratch_.path("s")));
}

TEST_F(Studies, ShardsMergeToTheWhole) {
  const auto sweep = [&](const std::string& folder, Words more) {
    append(more, {"--vary", "length=3:9:1", "--seeds", "2"});
    succeed(command(corridor_, folder, more));
  };
  sweep("whole", {});
  sweep("here", {"--shard", "1/3"});
  sweep("here", {"--shard", "3/3"});
  sweep("there", {"--shard", "2/3"});
  EXPECT_THAT(call({"throng", "merge", scratch_.path("here")}).errors, HasSubstr("only 9 of 14 trials"));
  EXPECT_EQ(results("here")[1].at("status"), "missing");
  succeed(command(doors_, "other", {}));
  const Outcome refusal = call({"throng", "merge", scratch_.path("here"), scratch_.path("other")});
  EXPECT_EQ(refusal.status, 2);
  EXPECT_THAT(refusal.errors, HasSubstr("of other settings"));
  succeed({"throng", "merge", scratch_.path("here"), scratch_.path("there")});
  EXPECT_EQ(results("here"), results("whole"));
  EXPECT_EQ(journalled("here"), 14);
}

TEST_F(Studies, ALateViewerGetsTheHistorySeesTrialsRunAndCanAskForAny) {
  Program server(command(doors_, "s", {"--vary", "east_y=3:9:1", "--seeds", "9000", "--speed", "max"}));
  const std::string address = server.wait_for_address();
  wait_until("some trials", [&] { return journalled("s") > 12; });
  EXPECT_THAT(call(command(doors_, "s", {})).errors, HasSubstr("another process is running this study"));
  const auto viewer = subscribe_tcp({Address::parse(address)});
  const Frame first = viewer->next({}).value();
  EXPECT_GE(first.study->rows(), 12);
  EXPECT_EQ(first.study->total, 63000);
  EXPECT_GT(first.study->seconds_left, 0);
  Frame frame = first;
  while (frame.layout->run == first.layout->run) frame = viewer->next({}).value();
  EXPECT_GT(frame.study->shown_trial, first.study->shown_trial);

  EXPECT_THAT(call({"throng", "ctl", address, "show", "60000"}).errors, HasSubstr("no trial of this number"));
  EXPECT_THAT(call({"throng", "ctl", address, "stop"}).errors, HasSubstr("control is off"));
  EXPECT_THAT(succeed({"throng", "ctl", address, "show", "2", "status"}),
              HasSubstr(" of 63000 trials, about "));
  while (frame.study->shown_trial != 2 || frame.agents->size() > 0) frame = viewer->next({}).value();
  EXPECT_THAT(frame.layout->name, "Trial 2: east_y=3, seed 2");
  const Metric& shown = *std::ranges::find(frame.metrics.back().metrics, "evacuation_time", &Metric::key);
  EXPECT_NEAR(std::get<double>(shown.value), *frame.study->find(2)->score, 1e-9);
}

TEST_F(Studies, ReplayServesTheStudyAsItWent) {
  succeed(search("s", {"--log", log_}));
  Program replay({"throng", "replay", log_, "--listen", "0", "--speed", "max", "--wait-for-viewer"});
  const std::vector<Frame> frames =
      read_all(*subscribe_tcp({Address::parse(replay.wait_for_address()), true}));
  EXPECT_TRUE(std::ranges::is_sorted(frames, {}, [](const Frame& frame) { return frame.study->rows(); }));
  EXPECT_LT(frames.front().study->rows(), 160);
  EXPECT_EQ(frames.back().study->rows(), 160);
  EXPECT_THAT(succeed({"throng", "run", log_, "--no-listen"}),
              HasSubstr(results("s")[frames.back().study->best_trial - 1].at("state_hash")));
}

TEST_F(Studies, AFolderAndALogOfVersion1StillOpen) {
  std::filesystem::copy(source_path("tests/data/study-v1"), scratch_.path("s"),
                        std::filesystem::copy_options::recursive);
  succeed({"throng", "merge", scratch_.path("s")});
  const std::vector<Record> merged = results("s");
  EXPECT_EQ(merged.size(), 11);
  EXPECT_THAT(column_of(merged, "status"), Each("ok"));
  succeed(command(source_path("tests/data/parameters-v1.xml"), "s",
                  {"--vary", "width", "--minimize", "evacuation_time + width", "--budget", "11"}));
  EXPECT_EQ(results("s"), merged);
  EXPECT_EQ(journalled("s"), 11);
  const StudyProgress logged =
      read_all(*open_recording(source_path("tests/data/study-v1.mcap"))).back().study.value();
  EXPECT_EQ(logged.find(11)->values[0], merged[10].at("width"));
}

TEST_F(Studies, EveryRealMasterIniIsAStudy) {
  SKIP_WITHOUT_CORPUS();
  int masters = 0;
  for (const std::string& path : files_in(corpus_path("jupedsim"), ".xml")) {
    if (path.find("master_ini") == std::string::npos) continue;
    const Outcome outcome =
        call(command(path, std::to_string(++masters), {"--duration", "0", "--shard", "1/100000"}));
    // One has "1 50" for a number, and one has no model.
    const bool broken = path.find("v0.7/Utest/rimea_tests/test_7/") != std::string::npos ||
                        path.find("v0.8.4/Utest/rimea_tests/test_14/") != std::string::npos;
    EXPECT_EQ(outcome.status, broken ? 2 : 0) << outcome.errors;
  }
  EXPECT_GT(masters, 50);
}

}  // namespace
}  // namespace throng::test
