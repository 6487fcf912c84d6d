#include <fmt/core.h>
#include <gmock/gmock.h>

#include <csignal>
#include <map>

#include "base/containers.h"
#include "base/random.h"
#include "net/framing.h"
#include "net/tcp_subscriber.h"
#include "net/udp_subscriber.h"
#include "recording/formats.h"
#include "support/frames.h"
#include "support/lossy_link.h"
#include "support/sanitized.h"
#include "support/sockets.h"

namespace throng::test {
namespace {

using ::testing::HasSubstr;

/// A server on one host runs the office or the station, and this process watches from another, through a loss
/// of 20 %.
class BadNetwork : public ::testing::Test {
 protected:
  void SetUp() override {
    if (!link_.connect(0.2)) GTEST_SKIP() << "no network namespaces or tunnels here";
  }

  /// It also keeps the frames that the run must show.
  void serve(const std::string& name) {
    const Words run = {"throng",     "run", source_path("examples/" + name + ".xml"), "--fps", "10",
                       "--duration", "200"};
    Words words = run;
    append(words, {"--no-listen", "--log", scratch_.path(name + ".mcap")});
    succeed(words);
    std::vector<Frame> frames = read_all(*open_recording(scratch_.path(name + ".mcap")));
    truth_[frames[0].layout->name] = std::move(frames);
    words = run;
    append(words,
           {"--speed", "1", "--listen", "0.0.0.0:2222", "--udp", fmt::format("{}:2223", LossyLink::here)});
    server_.reset();
    server_.emplace(link_.on_other_host(words)).wait_for_address();
  }

  bool is_true(const Frame& frame) const {
    const auto run = truth_.find(frame.layout->name);
    if (run == truth_.end() || frame.index >= std::ssize(run->second)) return false;
    const Frame& expected = run->second[frame.index];
    return frame.layout->walls == expected.layout->walls &&
           frame.layout->surfaces == expected.layout->surfaces &&
           frame.layout->targets == expected.layout->targets && *frame.agents == *expected.agents;
  }

  void cut_for_a_while() {
    const std::uint64_t before = link_.lost();
    link_.set_cut(true);
    wait_until("packets to be lost", [&] { return link_.lost() > before + 100; });
    link_.set_cut(false);
  }

  Scratch scratch_;
  LossyLink link_;
  std::optional<Program> server_;
  std::map<std::string, std::vector<Frame>> truth_;
};

// The seconds are those of the stream, which goes at speed 1.
TEST_F(BadNetwork, TheSceneOfAUdpViewerHealsWithinTwoSeconds) {
  serve("office");
  UdpSubscriber viewer({LossyLink::here, 2223}, true);
  const auto expect_to_heal = [&](const std::string& name, std::uint64_t old_run) {
    Frame frame = viewer.next({}).value();
    while (frame.layout->run == old_run) frame = viewer.next({}).value();
    const double start = frame.time;
    while (!is_true(frame) && frame.time < start + 10) frame = viewer.next({}).value();
    EXPECT_LE(frame.time - start, 2);
    EXPECT_THAT(frame.layout->name, HasSubstr(name));
    return frame.layout->run;
  };
  expect_to_heal("Office", 0);
  // Frames from before the cut may still wait in the socket, so they are read up to the gap.
  std::int64_t last = viewer.next({}).value().index;
  cut_for_a_while();
  for (std::int64_t index = last; index - last < 5;)
    last = std::exchange(index, viewer.next({}).value().index);
  const std::uint64_t first_run = expect_to_heal("Office", 0);
  serve("station");
  expect_to_heal("tation", first_run);
}

TEST_F(BadNetwork, ATcpViewerComesBackAndNeverMixesTwoRuns) {
  serve("office");
  const auto viewer = subscribe_tcp({.server = {LossyLink::there, 2222}, .stay = true});
  const auto watch = [&](const std::string& name) {
    for (int seen = 0; seen < 10;) {
      const Frame frame = viewer->next({}).value();
      ASSERT_TRUE(is_true(frame)) << frame.layout->name << " " << frame.index;
      seen += frame.layout->name.find(name) != std::string::npos ? 1 : 0;
    }
  };
  watch("Office");
  cut_for_a_while();
  watch("Office");

  // Nothing tells the viewer that this server is gone.
  link_.set_cut(true);
  serve("station");
  cut_for_a_while();
  watch("tation");
}

TEST(ManyViewers, TwoHundredOfEveryTemperChangeNoResultAndTakeBoundedMemory) {
  const Scratch scratch;
  const std::string hall = scratch.write(
      "hall.xml", R"(<scenario version="1" fps="20" duration="40"><model name="collision-free-speed"/>
    <surface id="a" points="0,0 90,0 90,90 0,90"/><door id="d" x1="0" y1="0" x2="0" y2="9"/><agent n="4000" surface="a"/></scenario>)");
  const std::string alone = succeed({"throng", "run", hall, "--no-listen"});
  Program server({"throng", "run", hall, "--listen", "0", "--paused"});
  const Address address = Address::parse(server.wait_for_address());
  const double before = megabytes_of(server.process().id(), "VmHWM");

  Random random(1, 0, Purpose::Probe);
  std::vector<RawSocket> sockets;
  for (int i = 0; i < 190; ++i) {
    const RawSocket& socket = sockets.emplace_back(RawSocket::connect_tcp(address.port));
    std::string rubbish(300, '\0');
    for (char& byte : rubbish) byte = static_cast<char>(random.bits());
    const std::array<std::string, 5> words = {framed(encode(Subscription{})),
                                              framed(encode(Subscription{.delivery = Delivery::EveryFrame})),
                                              framed(rubbish), framed(rubbish).substr(0, 100), ""};
    socket.send(words[i % words.size()]);
  }
  std::vector<std::unique_ptr<Source>> readers;
  for (int i = 0; i < 10; ++i) readers.emplace_back(subscribe_tcp({address}))->next({});
  succeed({"throng", "ctl", address.text(), "step", "799"});

  // The frames come to 30 MB, so a copy for each of the 76 who never read would be over 2 GB.
  if (!sanitized) {
    EXPECT_LT(megabytes_of(server.process().id(), "VmHWM") - before, 150);
  }
  succeed({"throng", "ctl", address.text(), "resume"});
  for (const auto& reader : readers) EXPECT_EQ(read_all(*reader).back().index, 800);
  EXPECT_EQ(server.wait(), 0);
  EXPECT_THAT(server.output(), HasSubstr(alone.substr(alone.find("state hash"), 34)));
}

}  // namespace
}  // namespace throng::test
