#include <gmock/gmock.h>

#include <future>

#include "base/limits.h"
#include "base/random.h"
#include "net/framing.h"
#include "net/udp_publisher.h"
#include "net/udp_subscriber.h"
#include "stream/scene.h"
#include "support/frames.h"
#include "support/sockets.h"

namespace throng::test {
namespace {

const Address any_port{"127.0.0.1", 0};

TEST(Udp, CarriesARunToEveryReceiver) {
  const std::vector<Frame> run = made_up_run(8, 300);
  UdpSubscriber one(any_port, false);
  UdpSubscriber two(any_port, false);
  const auto publisher = publish_udp({{one.address(), two.address()}});
  write_all(*publisher, run);
  publisher->finish();
  for (UdpSubscriber* receiver : {&one, &two}) {
    const std::vector<Frame> frames = read_all(*receiver);
    ASSERT_EQ(frames.size(), run.size());
    EXPECT_TRUE(frames[7].layout->walls == run[7].layout->walls);
    EXPECT_TRUE(*frames[7].agents == *run[7].agents);
    EXPECT_TRUE(frames[7].metrics == run[7].metrics);
  }
}

TEST(Udp, EachDatagramIsSmallAndMeansSomethingAlone) {
  std::vector<Frame> run = made_up_run(1, 3000);
  Layout layout = *run[0].layout;
  layout.name = layout.targets[0].name = std::string(5000, '&');
  run[0].layout = std::make_shared<const Layout>(layout);
  run[0].metrics[0].metrics.push_back({layout.name, layout.name});
  const RawSocket receiver = RawSocket::bind_udp();
  const auto publisher = publish_udp({{{"127.0.0.1", receiver.port()}}});
  write_all(*publisher, run);
  publisher->finish();

  std::size_t agents = 0;
  for (bool ended = false; !ended;) {
    const std::string datagram = receiver.receive();
    ASSERT_LE(datagram.size(), limits::datagram_bytes);
    Deframer messages(datagram.size());
    messages.add(datagram.substr(datagram_mark.size()));
    Scene alone(Scene::Gaps::Patch);
    while (const auto message = messages.next()) ASSERT_TRUE(alone.apply(*message));
    alone.flush();
    ended = alone.ended();
    const std::optional<Frame> frame = alone.take();
    for (std::size_t i = 0; frame && i < frame->agents->size(); ++i, ++agents) {
      ASSERT_EQ(frame->agents->position[i], run[0].agents->position[frame->agents->id[i] / 3]);
    }
  }
  EXPECT_EQ(agents, 3000U);
}

class UdpInBothFormats : public ::testing::TestWithParam<UdpFormat> {};

TEST_P(UdpInBothFormats, TheSceneHealsAfterALateStartAndLosses) {
  const std::vector<Frame> run = made_up_run(2000, 5, 100);
  const std::size_t walls = std::ranges::count_if(run[0].layout->walls, [&](const WallShape& wall) {
    return wall.visible || GetParam() == UdpFormat::Protobuf;
  });
  const RawSocket relay = RawSocket::bind_udp();
  UdpSubscriber viewer(any_port, false);
  const auto publisher = publish_udp({{{"127.0.0.1", relay.port()}}, GetParam()});
  const std::stop_source stop;
  auto healed = std::async(std::launch::async, [&] {
    while (const auto frame = viewer.next(stop.get_token())) {
      if (frame->layout->walls.size() == walls && frame->layout->name == run[0].layout->name) return true;
    }
    return false;
  });

  Random random(1, 0, Purpose::Placement);
  for (std::size_t i = 0;
       i < run.size() && healed.wait_for(std::chrono::milliseconds(5)) != std::future_status::ready; ++i) {
    publisher->write(run.at(i));
    const std::string datagram = relay.receive();
    if (i > 20 && random.uniform() > 0.2) relay.send_to(viewer.address().port, datagram);
  }
  stop.request_stop();
  EXPECT_TRUE(healed.get());
}

TEST_P(UdpInBothFormats, MalformedDatagramsAreDroppedAndCounted) {
  UdpSubscriber viewer(any_port, false);
  const RawSocket stranger = RawSocket::bind_udp();
  for (const std::string& rubbish :
       {std::string("hello"), std::string("<message><timestep"), std::string("THR1\x05"),
        "THR1" + framed("\xFF\xFF"), std::string("THR1\xFF\xFF\xFF\xFF")}) {
    stranger.send_to(viewer.address().port, rubbish);
  }
  const std::vector<Frame> run = made_up_run(1, 100);
  const auto publisher = publish_udp({{viewer.address()}, GetParam()});
  write_all(*publisher, run);
  publisher->finish();
  EXPECT_EQ(viewer.next({}).value().agents->position, run[0].agents->position);
  EXPECT_EQ(viewer.malformed(), 5U);
}

INSTANTIATE_TEST_SUITE_P(Udp, UdpInBothFormats, ::testing::Values(UdpFormat::Protobuf, UdpFormat::Pedsim));

}  // namespace
}  // namespace throng::test
