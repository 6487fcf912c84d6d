#include <gmock/gmock.h>

#include <csignal>
#include <nlohmann/json.hpp>

#include "base/text.h"
#include "net/address.h"
#include "recording/formats.h"
#include "support/frames.h"
#include "support/programs.h"
#include "support/sockets.h"

namespace throng::test {
namespace {

using nlohmann::json;
using ::testing::AllOf;
using ::testing::HasSubstr;

class Commands : public ::testing::Test {
 protected:
  std::string file(const std::string& name) const { return scratch_.path(name); }
  json read_json(const std::string& name) const { return json::parse(read_file(file(name))); }
  json info(const std::string& name) const {
    return json::parse(succeed({"throng", "info", file(name), "--json"}));
  }
  std::vector<Frame> frames(const std::string& name) const { return read_all(*open_recording(file(name))); }

  Words run(const Words& options) const {
    Words words = {"throng", "run", source_path("examples/gates.xml"), "--fps", "5"};
    words.insert(words.end(), options.begin(), options.end());
    return words;
  }

  void wait_for_frames(const std::string& name, std::size_t count) const {
    wait_until("frames in the log", [&] { return exists(file(name)) && frames(name).size() >= count; });
  }

  static void expect_same_agents(const std::vector<Frame>& actual, const std::vector<Frame>& expected) {
    ASSERT_EQ(actual.size(), expected.size());
    for (std::size_t i = 0; i < actual.size(); ++i)
      ASSERT_TRUE(*actual[i].agents == *expected[i].agents) << i;
  }

  Scratch scratch_;
};

TEST_F(Commands, RunWritesFilesThatAgree) {
  const std::string said = succeed(run({"--no-listen", "--seed", "5", "--log", file("a b.mcap"), "--summary",
                                        file("s.json"), "--trajectories", file("direct.txt")}));
  const json summary = read_json("s.json");
  EXPECT_EQ(summary["seed"], 5);
  EXPECT_EQ(summary["agents_arrived"], 270);
  EXPECT_EQ(summary["evacuation_time"], summary["simulated_time"]);
  EXPECT_THAT(said, HasSubstr(summary["state_hash"].get<std::string>()));

  const json facts = info("a b.mcap");
  EXPECT_EQ(facts["complete"], true);
  EXPECT_EQ(facts["agents"], 270);
  EXPECT_EQ(facts["fps"], 5);
  EXPECT_EQ(facts["commit"], summary["commit"]);

  succeed({"throng", "convert", file("a b.mcap"), file("logged.txt")});
  const auto numbers = [&](const std::string& name) {
    const std::string text = read_file(file(name));
    std::vector<double> values;
    for (const auto word : split(std::string_view(text).substr(text.find("\tZ\n") + 3), "\t\n"))
      values.push_back(parse_number(word));
    return values;
  };
  EXPECT_EQ(numbers("direct.txt").size(), 5 * facts["positions"].get<std::size_t>());
  EXPECT_THAT(numbers("logged.txt"),
              ::testing::Pointwise(::testing::DoubleNear(0.00056), numbers("direct.txt")));
}

TEST_F(Commands, ARunCanBeRepeatedFromItsLog) {
  succeed(run({"--no-listen", "--duration", "5", "--seed", "9", "--set", "stalls.radius=0.3", "--log",
               file("run.mcap"), "--summary", file("first.json")}));
  succeed({"throng", "convert", file("run.mcap"), file("again.xml"), "--format", "native"});
  succeed({"throng", "run", file("again.xml"), "--no-listen", "--threads", "1", "--summary",
           file("second.json")});
  EXPECT_EQ(read_json("second.json")["state_hash"], read_json("first.json")["state_hash"]);
}

TEST_F(Commands, FilesThatAScenarioNamesGoWhereTheOptionsSay) {
  const std::string scenario = scratch_.write("s.xml", read_file(source_path("tests/data/scenario-v1.xml")));
  succeed({"throng", "run", scenario, "--no-listen", "--no-file-outputs"});
  EXPECT_EQ(files_in(file("")).size(), 1U);
  succeed({"throng", "run", scenario, "--no-listen", "--output-dir", file("elsewhere")});
  EXPECT_EQ(files_in(file("elsewhere/out")).size(), 3U);
  succeed({"throng", "run", scenario, "--no-listen"});
  EXPECT_EQ(files_in(file("out")).size(), 3U);
}

TEST_F(Commands, CtrlCLeavesEveryFileWhole) {
  Program server(run({"--listen", "0", "--speed", "2", "--log", file("run.mcap"), "--summary", file("s.json"),
                      "--trajectories", file("t.txt")}));
  Program recorder({"throng", "record", "--connect", server.wait_for_address(), "--log", file("copy.mcap")});
  wait_for_frames("copy.mcap", 3);
  server.process().signal(SIGINT);
  ASSERT_EQ(server.wait(), 0);
  ASSERT_EQ(recorder.wait(), 0);
  EXPECT_EQ(read_json("s.json")["ended"], "interrupted");
  EXPECT_EQ(info("run.mcap")["complete"], true);
  EXPECT_EQ(info("copy.mcap")["complete"], true);
  EXPECT_EQ(std::ranges::count(read_file(file("t.txt")), '\n'), 7 + info("run.mcap")["positions"].get<int>());
  expect_same_agents(frames("copy.mcap"), frames("run.mcap"));
}

TEST_F(Commands, AKillLeavesALogThatOpensAndNoHalfResult) {
  Program server(
      run({"--no-listen", "--speed", "2", "--log", file("run.mcap"), "--summary", file("s.json")}));
  wait_for_frames("run.mcap", 3);
  server.process().signal(SIGKILL);
  server.wait();
  EXPECT_EQ(info("run.mcap")["complete"], false);
  EXPECT_GE(info("run.mcap")["frames"], 3);
  EXPECT_FALSE(exists(file("s.json")));
}

TEST_F(Commands, ReplayServesTheChosenPartOfALog) {
  succeed(run({"--no-listen", "--duration", "10", "--log", file("run.mcap")}));
  Program server({"throng", "replay", file("run.mcap"), "--listen", "0", "--wait-for-viewer", "--speed",
                  "max", "--from", "2", "--to", "6"});
  succeed({"throng", "record", "--connect", server.wait_for_address(), "--log", file("copy.mcap")});
  EXPECT_EQ(server.wait(), 0);
  const std::vector<Frame> all = frames("run.mcap");
  expect_same_agents(frames("copy.mcap"), {all.begin() + 10, all.begin() + 31});
}

TEST_F(Commands, ALoopingReplayStartsANewRunEachTime) {
  succeed(run({"--no-listen", "--duration", "1", "--log", file("run.mcap")}));
  Program server({"throng", "replay", file("run.mcap"), "--listen", "0", "--wait-for-viewer", "--speed", "10",
                  "--loop"});
  Program recorder({"throng", "record", "--connect", server.wait_for_address(), "--log", file("copy.mcap")});
  wait_for_frames("copy.mcap", 18);
  recorder.process().signal(SIGINT);
  EXPECT_EQ(recorder.wait(), 0);
  const std::vector<Frame> copy = frames("copy.mcap");
  expect_same_agents({copy.begin() + 12, copy.begin() + 18}, frames("run.mcap"));
  EXPECT_GE(info("copy.mcap")["runs"], 3);
}

TEST_F(Commands, RecordSavesDatagrams) {
  Program recorder({"throng", "record", "-n", "127.0.0.1:0", "--log", file("copy.mcap")});
  wait_until("the recorder", [&] { return recorder.errors().find(" until") != std::string::npos; });
  const std::string address(split(recorder.errors().substr(recorder.errors().find("127.")), " ")[0]);
  succeed(run({"--no-listen", "--duration", "3", "--udp", address, "--log", file("run.mcap")}));
  EXPECT_EQ(recorder.wait(), 0);
  expect_same_agents(frames("copy.mcap"), frames("run.mcap"));
}

TEST_F(Commands, AClientThatSendsRubbishChangesNothing) {
  succeed(run({"--no-listen", "--duration", "4", "--summary", file("alone.json")}));
  Program server(run({"--listen", "0", "--wait-for-viewer", "--duration", "4", "--summary", file("s.json")}));
  const std::string address = server.wait_for_address();
  const RawSocket client = RawSocket::connect_tcp(Address::parse(address).port);
  client.send("GET / HTTP/1.1\r\n\r\n");
  client.receive_all();
  succeed({"throng", "record", "--connect", address, "--log", file("copy.mcap")});
  EXPECT_EQ(server.wait(), 0);
  EXPECT_THAT(server.errors(), HasSubstr("Dropped 1 client"));
  EXPECT_EQ(read_json("s.json")["state_hash"], read_json("alone.json")["state_hash"]);
}

TEST_F(Commands, CheckListsAllProblems) {
  const Outcome outcome = call({"throng", "check", scratch_.write("bad.xml", R"(<scenario>
      <obstacle x1="left" y1="0" x2="1" y2="1"/>
      <agent x="0" y="0" n="-1"><addwaypoint id="nope"/></agent></scenario>)")});
  EXPECT_EQ(outcome.status, 2);
  EXPECT_THAT(outcome.errors,
              AllOf(HasSubstr("bad.xml:2: error"), HasSubstr("bad.xml:3: error"), HasSubstr("'nope'")));
  EXPECT_THAT(succeed({"throng", "check", source_path("examples/gates.xml")}), HasSubstr("270 agents"));
  EXPECT_THAT(succeed({"throng", "models"}), HasSubstr("desired_speed"));
}

TEST_F(Commands, BadUsageEndsWithStatus2AndHarmsNoFile) {
  const std::string earlier = scratch_.write("earlier.mcap", "precious");
  const std::string other = scratch_.write("other.xml", "precious");
  const RawSocket taken = RawSocket::listen_tcp();
  const std::vector<std::pair<Words, std::string>> cases = {
      {{"throng"}, "Usage"},
      {{"throng", "rnu"}, "did you mean 'run'?"},
      {{"throng", "run", file("none.xml")}, "none.xml: error: cannot be read"},
      {{"throng", "run", source_path("tests/data/log-v1.txt")}, "throng replay"},
      {run({"--duraton", "1"}), "did you mean '--duration'?"},
      {run({"--dt", "0"}), "--dt: 0 is too small"},
      {run({"--model", "magic"}), "the models are: anticipation-velocity, pedsim"},
      {run({"--listen", "70000"}), "the port 70000 is too large"},
      {run({"--listen", std::to_string(taken.port()), "--log", earlier}), "cannot listen on"},
      {run({"--no-listen", "--udp", "2222"}), "write HOST:PORT"},
      {run({"--no-listen", "--wait-for-viewer"}), "excludes"},
      {run({"--no-listen", "--log", earlier, "--summary", file("no/folder.json")}),
       "its folder does not exist"},
      {run({"--no-listen", "--log", earlier, "--trajectories", earlier}), "named twice"},
      {run({"--no-listen", "--log", other}), "is no log"},
      {run({"--no-listen", "--udp-format", "pedsim"}), "requires --udp"},
      {{"throng", "info", earlier}, "earlier.mcap: error"},
      {{"throng", "record", "--log", earlier}, "--connect"},
      {{"throng", "replay", source_path("tests/data/log-v1.mcap"), "--from", "99"}, "no frames in that time"},
      {{"throng", "convert", source_path("examples/gates.xml"), earlier}, "is a scenario"},
  };
  for (const auto& [words, message] : cases) {
    const Outcome outcome = call(words);
    EXPECT_EQ(outcome.status, 2) << join(words, " ");
    EXPECT_THAT(outcome.errors, HasSubstr(message));
  }
  EXPECT_EQ(read_file(earlier), "precious");
  EXPECT_EQ(read_file(other), "precious");
  EXPECT_EQ(files_in(file("")).size(), 2U);
}

TEST_F(Commands, ARecorderThatGetsNothingKeepsTheOlderLog) {
  Program recorder(
      {"throng", "record", "-n", "127.0.0.1:0", "--log", scratch_.write("old.mcap", "precious")});
  wait_until("the recorder", [&] { return !recorder.errors().empty(); });
  recorder.process().signal(SIGINT);
  EXPECT_EQ(recorder.wait(), 1);
  EXPECT_EQ(read_file(file("old.mcap")), "precious");
}

TEST_F(Commands, AFullDiskEndsWithStatus1) {
  const Outcome outcome = call(run({"--no-listen", "--duration", "1", "--summary", "/dev/full"}));
  EXPECT_EQ(outcome.status, 1);
  EXPECT_THAT(outcome.errors, HasSubstr("/dev/full cannot be written: No space left"));
}

TEST_F(Commands, TheReferenceMcapLibraryReadsOurLog) {
  const std::string modules = source_path("tests/end_to_end/mcap/node_modules");
  if (!exists(modules)) GTEST_SKIP() << "scripts/test installs " << modules;
  succeed(run({"--no-listen", "--speed", "20", "--duration", "30", "--log", file("run.mcap")}));
  const json found = json::parse(
      succeed({"node", source_path("tests/end_to_end/mcap/read_log.mjs"), file("run.mcap"), "24"}));
  EXPECT_GE(found["chunks"], 2);
  EXPECT_EQ(found["timesteps"], 151);
  EXPECT_EQ(found["name"], "Gates open");
  EXPECT_EQ(found["frame"], 120);

  const Frame expected = frames("run.mcap").at(120);
  const Agents& agents = *expected.agents;
  ASSERT_EQ(found["id"], json(agents.id));
  for (std::size_t i = 0; i < agents.size(); ++i) ASSERT_NEAR(found["x"][i], agents.position[i].x, 1e-9);
}

}  // namespace
}  // namespace throng::test
