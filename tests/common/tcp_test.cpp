#include <gmock/gmock.h>

#include <filesystem>
#include <future>

#include "base/containers.h"
#include "net/framing.h"
#include "net/history.h"
#include "net/tcp_publisher.h"
#include "net/tcp_subscriber.h"
#include "recording/formats.h"
#include "stream/handshake.h"
#include "stream/scene.h"
#include "support/frames.h"
#include "support/programs.h"
#include "support/sockets.h"

namespace throng::test {
namespace {

using ::testing::HasSubstr;

const Address any_port{"127.0.0.1", 0};

std::future<std::vector<Frame>> read_in_background(Source& source) {
  return std::async(std::launch::async, [&source] { return read_all(source); });
}

/// Subscribes, and then reads nothing until the test does.
RawSocket idle_viewer(TcpPublisher& server, const Subscription& subscription) {
  const std::size_t before = server.counts().viewers;
  RawSocket socket = RawSocket::connect_tcp(server.address().port);
  socket.send(framed(encode(subscription)));
  wait_until("the subscription", [&] { return server.counts().viewers > before; });
  return socket;
}

/// Finishes the server while the viewer reads all that is left.
std::vector<Frame> drain(TcpPublisher& server, RawSocket socket) {
  const auto finishing = std::async(std::launch::async, [&] { server.finish(); });
  Deframer messages(limits::message_bytes);
  messages.add(RawSocket(std::move(socket)).receive_all());
  EXPECT_TRUE(decode_notice(messages.next().value()));
  Scene scene;
  std::vector<Frame> frames;
  while (const auto message = messages.next()) EXPECT_TRUE(scene.apply(*message));
  while (auto frame = scene.take()) frames.push_back(*frame);
  EXPECT_TRUE(scene.ended());
  return frames;
}

TEST(Address, IsParsedOrRefused) {
  EXPECT_EQ(Address::parse("[::1]:80").host, "::1");
  EXPECT_EQ(Address::parse("[::1]:80").text(), "[::1]:80");
  EXPECT_EQ(Address::parse_local("2222", "here").text(), "here:2222");
  for (const char* text : {"2222", "host", "host:", ":80", "::1", "host:0", "host:65536", "host:8.5"}) {
    EXPECT_THROW(Address::parse(text), InputError) << text;
  }
}

TEST(Tcp, SeveralViewersGetEveryFrameOfEveryRun) {
  std::vector<Frame> frames = made_up_run(30, 2000);
  append(frames, made_up_run(4, 10));
  TcpPublisher server({.address = any_port});
  const auto one = subscribe_tcp({server.address(), true});
  const auto two = subscribe_tcp({server.address(), true});
  auto first = read_in_background(*one);
  auto second = read_in_background(*two);
  wait_until("both viewers", [&] { return server.counts().viewers == 2; });
  write_all(server, frames);
  server.finish();
  expect_same(first.get(), frames);
  expect_same(second.get(), frames);
  EXPECT_EQ(one->state(), SourceState::Ended);
}

TEST(Tcp, ALateViewerGetsTheSceneAndTheCurrentFrameAtOnce) {
  const std::vector<Frame> run = made_up_run(10, 20);
  TcpPublisher server({.address = any_port});
  write_all(server, run);
  const Frame frame = subscribe_tcp({server.address()})->next({}).value();
  EXPECT_EQ(frame.index, 9);
  EXPECT_TRUE(*frame.agents == *run[9].agents);
  EXPECT_TRUE(frame.layout->walls == run[9].layout->walls);
}

TEST(Tcp, ASlowViewerLosesFramesButNotGeometryMetricsOrTheLast) {
  const std::vector<Frame> run = made_up_run(300, 5000);
  TcpPublisher server({.address = any_port});
  RawSocket viewer = idle_viewer(server, {});
  write_all(server, run);
  const std::vector<Frame> frames = drain(server, std::move(viewer));

  EXPECT_LT(frames.size(), 100U);
  EXPECT_TRUE(*frames.back().agents == *run.back().agents);
  EXPECT_TRUE(frames.back().moved_walls == run.back().moved_walls);
  EXPECT_TRUE(frames.back().layout->walls == run.back().layout->walls);
  std::vector<MetricSample> samples;
  for (const Frame& frame : frames) append(samples, frame.metrics);
  ASSERT_EQ(samples.size(), run.size());
  for (std::size_t i = 0; i < run.size(); ++i) ASSERT_TRUE(samples[i] == run[i].metrics[0]);
}

TEST(Tcp, ASlowRecorderReadsFromATemporaryLog) {
  const std::vector<Frame> run = made_up_run(200, 2000);
  TcpPublisher server({.address = any_port, .ring_bytes = 300'000});
  RawSocket viewer = idle_viewer(server, {.delivery = Delivery::EveryFrame});
  write_all(server, run);
  expect_same(drain(server, std::move(viewer)), run);
}

TEST(History, ATemporaryLogThatFailsCostsOnlyThoseWhoWereBehind) {
  const Scratch scratch;
  const std::vector<Frame> run = made_up_run(20, 100);
  History history(1, "");
  History::Bookmark stalled(history, {});
  const std::string usual = std::filesystem::temp_directory_path();
  ::setenv("TMPDIR", scratch.path("nowhere").c_str(), 1);
  for (int i = 0; i < 10; ++i) history.add(run[i]);
  ::setenv("TMPDIR", usual.c_str(), 1);

  History::Bookmark slow(history, {});
  for (int i = 10; i < 20; ++i) history.add(run[i]);
  for (int i = 9; i < 20; ++i) {
    std::shared_ptr<History::Entry> entry;
    wait_until("a frame", [&] { return (entry = slow.next()) != nullptr; });
    EXPECT_EQ(entry->frame.index, i);
  }
  EXPECT_THAT([&] { stalled.next(); }, ::testing::ThrowsMessage<RunError>(HasSubstr("No such file")));
}

TEST(Tcp, ALateRecorderReadsFromTheRunsLog) {
  const Scratch scratch;
  const std::vector<Frame> run = made_up_run(100, 500);
  const auto log = create_recording(scratch.path("run.mcap"));
  TcpPublisher server({.address = any_port, .log_path = scratch.path("run.mcap"), .ring_bytes = 100'000});
  write_all(*log, run);
  write_all(server, run);
  RawSocket viewer = idle_viewer(server, {.delivery = Delivery::EveryFrame, .from_time = 2});
  log->finish();
  expect_same(drain(server, std::move(viewer)), {run.begin() + 20, run.end()});
}

TEST(Tcp, AStalledViewerIsDroppedAfterTheLastFrame) {
  TcpPublisher server({.address = any_port, .patience = 2});
  const RawSocket viewer = idle_viewer(server, {.delivery = Delivery::EveryFrame});
  write_all(server, made_up_run(100, 5000));
  server.finish();
  EXPECT_EQ(server.counts().stalled, 1U);
}

TEST(Tcp, RubbishIsDroppedAndCountedAndTheRestGoOn) {
  TcpPublisher server({.address = any_port, .patience = 2});
  RawSocket viewer = idle_viewer(server, {.delivery = Delivery::EveryFrame});
  for (const std::string& rubbish :
       {std::string("GET / HTTP/1.1\r\n\r\n"), framed("\xFF\xFF\xFF"), framed(""), std::string()}) {
    const RawSocket client = RawSocket::connect_tcp(server.address().port);
    client.send(rubbish);
    client.receive_all();
  }
  wait_until("the count", [&] { return server.counts().malformed == 4; });
  const std::vector<Frame> run = made_up_run(3, 5);
  write_all(server, run);
  expect_same(drain(server, std::move(viewer)), run);
}

TEST(Tcp, AnUnknownVersionIsRefusedWithTheReason) {
  TcpPublisher server({.address = any_port});
  const RawSocket client = RawSocket::connect_tcp(server.address().port);
  client.send(framed(encode(Subscription{.protocol_version = 99})));
  EXPECT_THAT(client.receive_all(), HasSubstr("up to version 1"));
}

TEST(Tcp, ViewersBeyondTheLimitAreRefused) {
  TcpPublisher server({.address = any_port});
  std::vector<RawSocket> viewers;
  viewers.reserve(limits::viewers);
  while (viewers.size() < limits::viewers) viewers.push_back(idle_viewer(server, {}));
  const auto one_more = subscribe_tcp({server.address()});
  EXPECT_THAT([&] { one_more->next({}); }, ::testing::ThrowsMessage<RunError>(HasSubstr("limit of 256")));
}

TEST(Tcp, AViewerFindsARestartedServerAndKeepsTheRunsApart) {
  const std::vector<Frame> first = made_up_run(1, 10, 5);
  const std::vector<Frame> second = made_up_run(3, 4, 2);
  std::optional<TcpPublisher> server(TcpPublisher::Options{.address = any_port});
  const Address address = server->address();
  const auto viewer = subscribe_tcp({.server = address, .every_frame = true, .reconnect_for = 60});
  write_all(*server, first);
  expect_same(viewer->next({}).value(), first[0]);

  server.reset();
  auto rest = read_in_background(*viewer);
  wait_until("the viewer to notice", [&] { return viewer->state() == SourceState::Reconnecting; });
  server.emplace(TcpPublisher::Options{.address = address});
  write_all(*server, second);
  wait_until("the viewer to return", [&] { return server->counts().viewers == 1; });
  server->finish();
  expect_same(rest.get(), second);
}

TEST(Tcp, ARecorderResumesWhereItsConnectionWasCut) {
  const std::vector<Frame> run = made_up_run(50, 100);
  TcpPublisher server({.address = any_port});
  write_all(server, run);
  const RawSocket relay = RawSocket::listen_tcp();
  const auto viewer =
      subscribe_tcp({.server = {"127.0.0.1", relay.port()}, .every_frame = true, .reconnect_for = 60});
  auto frames = read_in_background(*viewer);

  std::future<void> finishing;
  for (const bool cut : {true, false}) {
    const RawSocket client = relay.accept();
    const RawSocket upstream = RawSocket::connect_tcp(server.address().port);
    upstream.send(client.receive());
    std::string bytes;
    while (bytes.size() < 20'000) {
      const std::string more = upstream.receive();
      ASSERT_FALSE(more.empty());
      bytes += more;
    }
    if (!cut) finishing = std::async(std::launch::async, [&] { server.finish(); });
    client.send(cut ? bytes.substr(0, 20'000) : bytes + upstream.receive_all());
    if (!cut) client.receive_all();
  }
  expect_same(frames.get(), run);
}

TEST(Tcp, AServerThatStaysAwayIsAnErrorForWhoCannotWait) {
  std::optional<TcpPublisher> server(TcpPublisher::Options{.address = any_port});
  const auto viewer = subscribe_tcp({.server = server->address(), .reconnect_for = 0.2});
  write_all(*server, made_up_run(1, 1));
  ASSERT_TRUE(viewer->next({}));
  server.reset();
  EXPECT_THAT([&] { viewer->next({}); }, ::testing::ThrowsMessage<RunError>(HasSubstr("went away")));
}

TEST(Tcp, AnotherKindOfServerIsNamed) {
  const RawSocket listener = RawSocket::listen_tcp();
  const auto viewer = subscribe_tcp({{"127.0.0.1", listener.port()}});
  auto frames = read_in_background(*viewer);
  const RawSocket peer = listener.accept();
  peer.send("SSH-2.0-OpenSSH\r\n");
  EXPECT_THAT(input_error_of([&] { frames.get(); }), HasSubstr("not a Throng server"));
}

TEST(Tcp, ATakenPortIsAnErrorUnlessAnyWillDo) {
  const RawSocket taken = RawSocket::listen_tcp();
  const Address address{"127.0.0.1", taken.port()};
  EXPECT_THAT(input_error_of([&] { const TcpPublisher server({.address = address}); }),
              HasSubstr(address.text()));
  EXPECT_NE(TcpPublisher({.address = address, .any_port_if_taken = true}).address().port, taken.port());
}

}  // namespace
}  // namespace throng::test
