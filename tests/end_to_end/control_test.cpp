#include <gmock/gmock.h>

#include <nlohmann/json.hpp>

#include "base/error.h"
#include "net/framing.h"
#include "net/tcp_subscriber.h"
#include "net/token.h"
#include "stream/handshake.h"
#include "support/programs.h"
#include "support/sockets.h"

namespace throng::test {
namespace {

using ::testing::HasSubstr;

class Ctl : public ::testing::Test {
 protected:
  void serve(Words words) {
    words.insert(words.begin(), "throng");
    words.insert(words.end(), {"--listen", "0"});
    address_ = server_.emplace(words).wait_for_address();
  }

  Outcome ask(Words words) const {
    words.insert(words.begin(), {"throng", "ctl", address_});
    return call(words);
  }

  nlohmann::json json(const std::string& name) const {
    return nlohmann::json::parse(read_file(scratch_.path(name)));
  }

  Scratch scratch_;
  const std::string office_ = source_path("examples/office.xml");
  const std::string log_ = scratch_.path("run.mcap");
  const std::string token_ = scratch_.write("token", "0123456789abcdef0123456789abcdef\n");
  std::optional<Program> server_;
  std::string address_;
};

TEST_F(Ctl, AChangedRunIsReproducedFromItsLog) {
  serve({"run", office_, "--paused", "--log", log_, "--summary", scratch_.path("live.json")});
  EXPECT_THAT(ask({"step", "30", "status"}).output, HasSubstr("state paused\nstep 30\ntime 1.5\n"));
  const Outcome changed =
      ask({"close", "east exit", "set", "time_gap=0.4", "step", "200", "set", "dt=0.02", "open", "east exit",
           "frame", "101", "set", "audience.desired_speed=2", "step", "7", "stop"});
  EXPECT_EQ(changed.status, 0) << changed.errors;
  EXPECT_EQ(server_->wait(), 0);
  EXPECT_EQ(json("live.json")["ended"], "stopped");
  EXPECT_THAT(succeed({"throng", "info", log_}), HasSubstr("step 30: close east exit"));

  succeed({"throng", "run", log_, "--no-listen", "--summary", scratch_.path("again.json")});
  EXPECT_EQ(json("again.json")["state_hash"], json("live.json")["state_hash"]);
  succeed({"throng", "convert", log_, scratch_.path("again.xml"), "--format", "native"});
  succeed(
      {"throng", "run", scratch_.path("again.xml"), "--no-listen", "--summary", scratch_.path("again.json")});
  EXPECT_EQ(json("again.json")["state_hash"], json("live.json")["state_hash"]);
  succeed({"throng", "run", office_, "--no-listen", "--duration", json("live.json")["simulated_time"].dump(),
           "--summary", scratch_.path("plain.json")});
  EXPECT_NE(json("plain.json")["state_hash"], json("live.json")["state_hash"]);
}

TEST_F(Ctl, ChangesThatWereStoredInVersion1AreStillMade) {
  for (const char* sample : {"tests/data/changes-v1.xml", "tests/data/changes-v1.mcap"}) {
    succeed({"throng", "run", source_path(sample), "--no-listen", "--log", log_});
    EXPECT_EQ(nlohmann::json::parse(succeed({"throng", "info", log_, "--json"}))["changes"],
              nlohmann::json(
                  {"run 1, step 2: close Tür", "run 1, step 20: set time_gap=0.5", "run 1, step 90: stop"}));
  }
}

TEST_F(Ctl, ARestartKeepsTheParametersAndPausingChangesNothing) {
  serve({"run", office_, "--paused", "--log", log_, "--duration", "8", "--summary",
         scratch_.path("live.json")});
  EXPECT_THAT(
      ask({"step", "9", "set", "time_gap=0.4", "close", "canteen", "restart", "step", "status"}).output,
      ::testing::AllOf(HasSubstr("step 1\n"), HasSubstr("time_gap=0.4\n")));
  EXPECT_EQ(ask({"speed", "0.5", "resume", "pause", "speed", "max", "resume"}).status, 0);
  EXPECT_EQ(server_->wait(), 0);
  succeed({"throng", "run", office_, "--no-listen", "--duration", "8", "--set", "time_gap=0.4", "--summary",
           scratch_.path("plain.json")});
  EXPECT_EQ(json("live.json")["state_hash"], json("plain.json")["state_hash"]);
  succeed({"throng", "run", log_, "--no-listen", "--summary", scratch_.path("again.json")});
  EXPECT_EQ(json("again.json")["state_hash"], json("plain.json")["state_hash"]);
}

TEST_F(Ctl, WhatCannotBeDoneIsRefusedWithTheReason) {
  serve({"run", office_, "--paused"});
  for (const auto& [words, cause] :
       std::vector<std::pair<Words, std::string>>{{{"close", "canten"}, "did you mean 'canteen'"},
                                                  {{"set", "time_gap=-1"}, "0.05"},
                                                  {{"speed", "fast"}, "number"},
                                                  {{"set", "radius=1.5", "restart"}, "cannot be reached"}}) {
    const Outcome outcome = ask(words);
    EXPECT_EQ(outcome.status, 1);
    EXPECT_THAT(outcome.errors, HasSubstr(cause));
  }
  EXPECT_EQ(ask({"dance"}).status, 2);
  EXPECT_THAT(ask({"status"}).output, HasSubstr("time_gap=0.7\n"));
}

TEST_F(Ctl, ControlNeedsPermissionAndBeyondThisMachineAToken) {
  serve({"run", office_, "--speed", "0.01"});
  EXPECT_THAT(ask({"pause"}).errors, HasSubstr("--allow-control"));
  EXPECT_THAT(ask({"status"}).output, HasSubstr("state running"));
  const Outcome open = call({"throng", "run", office_, "--listen", "0.0.0.0:0", "--allow-control"});
  EXPECT_EQ(open.status, 2);
  EXPECT_THAT(open.errors, HasSubstr("needs --token-file"));
  EXPECT_THAT(ask({"pause", "--token-file", scratch_.write("short", "abc")}).errors,
              HasSubstr("at least 16"));
}

TEST_F(Ctl, WithATokenEveryClientMustProveIt) {
  serve({"run", office_, "--paused", "--token-file", token_});
  EXPECT_THAT(ask({"status"}).errors, HasSubstr("asks for a token"));
  EXPECT_THAT(ask({"stop", "--token-file", scratch_.write("wrong", std::string(32, 'x'))}).errors,
              HasSubstr("not the server's"));
  const Address address = Address::parse(address_);
  EXPECT_THAT([&] { subscribe_tcp({address})->next({}); },
              ::testing::ThrowsMessage<RunError>(HasSubstr("asks for a token")));
  EXPECT_TRUE(subscribe_tcp({.server = address, .token = read_token(token_)})->next({}));

  // A proof that was overheard is of no use on another connection.
  Deframer greeting(4096);
  greeting.add(RawSocket::connect_tcp(address.port).receive());
  const std::string challenge = std::get<Hello>(decode_notice(greeting.next().value()).value()).challenge;
  const RawSocket second = RawSocket::connect_tcp(address.port);
  second.send(framed(encode(Proof{answer_challenge(read_token(token_), challenge)})) +
              framed(encode(Subscription{.delivery = Delivery::StatusOnly})) +
              framed(encode(Control{Control::Action::Stop})));
  EXPECT_THAT(second.receive_all(), HasSubstr("not the server's"));

  const std::string from_windows = scratch_.write("copy", "\xEF\xBB\xBF" + read_token(token_) + " \r\n");
  EXPECT_THAT(ask({"status", "--token-file", from_windows}).output, HasSubstr("state paused"));
}

TEST_F(Ctl, OverlaysGoOnlyToWhoAsksAndOnlyWhileTheyDo) {
  serve({"run", office_, "--paused", "--fps", "10"});
  std::atomic<bool> wanted = true;
  const auto plain = subscribe_tcp({Address::parse(address_)});
  const auto curious = subscribe_tcp({.server = Address::parse(address_), .watch = [&] {
                                        return Watch{OverlaySet().set(Overlay::NeighbourGrid, wanted)};
                                      }});
  plain->next({});
  curious->next({});
  ask({"frame"});
  EXPECT_TRUE(plain->next({}).value().overlays.empty());
  EXPECT_EQ(curious->next({}).value().overlays.at(0)->kind, Overlay::NeighbourGrid);
  wanted = false;
  wait_until("the overlay to end",
             [&] { return ask({"frame"}).status == 0 && curious->next({})->overlays.empty(); });
}

TEST_F(Ctl, AReplayCanBePausedAndSteppedButNotChanged) {
  serve({"replay", source_path("tests/data/log-v1.mcap"), "--paused"});
  EXPECT_EQ(ask({"frame", "4"}).status, 0);
  EXPECT_EQ(subscribe_tcp({Address::parse(address_)})->next({}).value().index, 3);
  EXPECT_THAT(ask({"set", "radius=1"}).errors, HasSubstr("cannot be changed"));
  EXPECT_EQ(ask({"restart", "frame"}).status, 0);
  EXPECT_EQ(subscribe_tcp({Address::parse(address_)})->next({}).value().index, 0);
  EXPECT_EQ(ask({"stop"}).status, 0);
  EXPECT_EQ(server_->wait(), 0);
}

TEST(Requests, NameNoFile) {
  const Scratch scratch;
  const std::string other =
      scratch.write("other.xml", read_file(source_path("tests/data/jupedsim/geometry.xml")));
  Program server({"throng", "run", source_path("tests/data/jupedsim/project.xml"), "--no-file-outputs",
                  "--listen", "0", "--paused"});
  const std::string address = server.wait_for_address();
  for (const char* key :
       {"geometry", "materials", "agents", "dynamics", "log", "trajectories", "summary", "checkpoint"}) {
    for (const std::string& path : {other, scratch.path("new")})
      EXPECT_EQ(call({"throng", "ctl", address, "set", key + ("=" + path)}).status, 1) << key;
  }
  succeed({"throng", "ctl", address, "restart", "stop"});
  EXPECT_EQ(server.wait(), 0);
  EXPECT_EQ(files_in(scratch.path()), Words{other});
}

}  // namespace
}  // namespace throng::test
