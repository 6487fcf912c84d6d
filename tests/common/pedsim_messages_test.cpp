#include <gmock/gmock.h>

#include <set>

#include "base/text.h"
#include "stream/pedsim_decoder.h"
#include "stream/pedsim_encoder.h"
#include "support/frames.h"

namespace throng::test {
namespace {

using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::Optional;

std::vector<Frame> decode(const std::vector<std::string>& texts) {
  PedsimDecoder decoder;
  for (const std::string& text : texts) EXPECT_EQ(decoder.apply(text), std::nullopt) << text;
  decoder.flush();
  std::vector<Frame> frames;
  while (auto frame = decoder.take()) frames.push_back(*frame);
  return frames;
}

TEST(PedsimDecoder, KeepsEachThingUntilToldOtherwise) {
  const std::vector<Frame> frames = decode({
      R"(<message><reset/></message>)",
      R"(<any><scenario name="Door"/><position type="obstacle" id="4" x="1" y="2" dx="3" dy="0"/></any>)",
      R"(<position type="waypoint" id="4" x="5" y="6" radius="2"/>)",
      R"(<timestep value="1"/><position type="agent" id="000007" x="1e-07" y="2"/><position type="agent" id="bob" x="3"/>)",
      R"(<draw type="line" sx="0" sy="0" ex="1" ey="1" duration="2" green="0" blue="0.2"/>)",
      R"(<metrics> <metric key="Speed" value="0.5"/><metric key="Phase" value="open"/></metrics>)",
      R"(<timestep value="2"/><position type="obstacle" id="4" x="1" y="2" dx="0" dy="3"/>)",
      R"(<timestep value="3"/><remove type="agent" id="7"/>)",
  });
  ASSERT_EQ(frames.size(), 3U);
  EXPECT_EQ(frames[0].index, 1);
  EXPECT_EQ(frames[0].layout->name, "Door");
  EXPECT_FALSE(frames[0].layout->timed);
  EXPECT_EQ(frames[0].layout->targets.at(0).radius, 2);
  EXPECT_THAT(frames[0].metrics.at(0).metrics, ElementsAre(Metric{"Speed", 0.5}, Metric{"Phase", "open"}));
  EXPECT_THAT(frames[1].agents->position, ElementsAre(Vec2{1e-7, 2}, Vec2{3, 0}));
  EXPECT_EQ(frames[1].moved_walls.at(0).segment.to, (Vec2{1, 5}));
  EXPECT_EQ(frames[1].lines.at(0).colour, 0xFF0033U);
  EXPECT_TRUE(frames[2].lines.empty());
  EXPECT_THAT(frames[2].removed, ElementsAre(7));
  EXPECT_EQ(frames[2].agents->size(), 1U);
}

TEST(PedsimDecoder, CountsOnThroughTextTimestepsAndStartsAfreshOnReset) {
  const std::vector<Frame> frames =
      decode({R"(<timestep value="A1"/><position type="agent" id="1"/><timestep value="A2"/>)",
              R"(<reset/><timestep value="1"/>)"});
  ASSERT_EQ(frames.size(), 3U);
  EXPECT_EQ(frames[1].index, frames[0].index + 1);
  EXPECT_NE(frames[2].layout->run, frames[1].layout->run);
  EXPECT_EQ(frames[2].agents->size(), 0U);
}

TEST(PedsimDecoder, SaysWhatItDrops) {
  PedsimDecoder decoder;
  EXPECT_THAT(decoder.apply(R"(<message><scenario name="A & B <"C">" /></message>)"),
              Optional(HasSubstr("well-formed")));
  EXPECT_THAT(decoder.apply(R"(<position type="agent" id="0" x="nan" y="nan"/>)"),
              Optional(HasSubstr("'nan'")));
  EXPECT_THAT(decoder.apply(R"(<position type="tree"/>)"), Optional(HasSubstr("'tree'")));
  EXPECT_THAT(decoder.apply(R"(<message><weather/></message>)"), Optional(HasSubstr("'weather'")));
}

TEST(PedsimEncoder, SaysWhatTheDecoderUnderstands) {
  const std::vector<Frame> run = made_up_run(7, 20);
  PedsimEncoder encoder(100);
  std::vector<std::string> texts;
  texts.reserve(run.size());
  for (const Frame& frame : run) texts.push_back(join(encoder.encode(frame), ""));
  const std::vector<Frame> frames = decode(texts);
  ASSERT_EQ(frames.size(), run.size());
  for (std::size_t i = 1; i < run.size(); ++i) {
    EXPECT_EQ(frames[i].layout->name, run[i].layout->name);
    EXPECT_EQ(frames[i].layout->walls.size(), 2U) << "the invisible one is not sent";
    EXPECT_EQ(frames[i].agents->id, run[i].agents->id);
    EXPECT_EQ(frames[i].agents->position, run[i].agents->position);
    EXPECT_TRUE(frames[i].moved_walls == run[i].moved_walls);
    EXPECT_TRUE(frames[i].lines == run[i].lines);
    EXPECT_TRUE(frames[i].camera == run[i].camera);
    EXPECT_TRUE(frames[i].metrics.at(0).metrics == run[i].metrics[0].metrics);
  }
}

// PEDSIM's 2D viewer crashes otherwise, and any datagram may be the first that it gets.
TEST(PedsimEncoder, SendsAWaypointOnlyBehindAnObstacleOfItsId) {
  int waypoints = 0;
  for (const std::uint32_t walls : {0, 1, 5}) {
    Frame frame = made_up_run(1, 1, walls)[0];
    frame.moved_walls.clear();
    for (const std::string& together : PedsimEncoder(100).encode(frame)) {
      XmlDocument document;
      ASSERT_FALSE(document.parse(together));
      std::set<std::optional<std::string_view>> obstacles;
      for (const XmlElement element : document.roots()) {
        if (element.attribute("type") == "obstacle") obstacles.insert(element.attribute("id"));
        if (element.attribute("type") != "waypoint") continue;
        EXPECT_TRUE(obstacles.contains(element.attribute("id")));
        ++waypoints;
      }
    }
  }
  EXPECT_EQ(waypoints, 0 + 1 + 2);
}

}  // namespace
}  // namespace throng::test
