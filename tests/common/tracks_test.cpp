#include <gmock/gmock.h>

#include "recording/formats.h"
#include "support/files.h"
#include "support/frames.h"
#include "support/simulations.h"

namespace throng::test {
namespace {

using ::testing::AllOf;
using ::testing::HasSubstr;

std::vector<Frame> building_run() {
  return read_all(*open_recording(source_path("tests/data/building-v1.mcap")));
}

TEST(Tracks, ALogOfABuildingInVersion1OpensWhole) {
  const std::vector<Frame> frames = building_run();
  ASSERT_EQ(frames.size(), 13U);
  const Layout& layout = *frames[0].layout;
  EXPECT_EQ(layout.provenance.definition, read_file(source_path("tests/data/building-v1.xml")));
  EXPECT_EQ(layout.colour_by, "next-goal");
  EXPECT_EQ(layout.surfaces.at(0).region.holes.size(), 1U);
  EXPECT_EQ(layout.plane_of(1).height_at({8, 1}), 1);
  EXPECT_EQ(layout.doors.at(2).name, "top");
  EXPECT_TRUE(layout.groups.at(0).spotlight);
  EXPECT_EQ(layout.groups[0].router, "cognitive-map");
  EXPECT_EQ(layout.groups[0].final_goal, "street");
  EXPECT_EQ(frames[0].closed_doors, std::vector{0U});
  EXPECT_EQ(frames[6].closed_doors, std::vector{2U});
  const Agents& agents = *frames[1].agents;
  EXPECT_EQ(agents.surface.at(0), 2);
  EXPECT_EQ(agents.z.at(0), 1.5F);
  EXPECT_EQ(agents.next_goal.at(0), -1);
  EXPECT_GT(agents.half_width.at(0), 0.1);
}

class TrackFormats : public ::testing::TestWithParam<std::string> {};

TEST_P(TrackFormats, GiveBackWhatWasWritten) {
  const Scratch scratch;
  const std::vector<Frame> frames = building_run();
  const std::string path = scratch.path("run." + GetParam());
  write_recording(path, frames);

  const auto recording = open_recording(path);
  const std::vector<Frame> read = read_all(*recording);
  ASSERT_EQ(read.size(), frames.size());
  for (std::size_t i = 0; i < frames.size(); ++i) {
    EXPECT_NEAR(read[i].time, frames[i].time, 1e-9);
    ASSERT_EQ(read[i].agents->id, frames[i].agents->id);
    for (std::size_t row = 0; row < read[i].agents->size(); ++row) {
      EXPECT_LT(distance(read[i].agents->position[row], frames[i].agents->position[row]), 1e-4);
      if (GetParam() != "sqlite") {
        EXPECT_NEAR(read[i].agents->z.at(row), frames[i].agents->z[row], 1e-4);
      }
    }
  }
  EXPECT_TRUE(recording->complete());
  recording->seek(to_stamp(2));
  EXPECT_EQ(read_all(*recording).at(0).index, 4);
}

INSTANTIATE_TEST_SUITE_P(Tracks, TrackFormats, ::testing::Values("txt", "csv", "xml", "sqlite"),
                         [](const auto& name) { return name.param; });

TEST(Tracks, RowsMayComePersonByPerson) {
  const Scratch scratch;
  const std::vector<Frame> frames = read_all(*open_recording(scratch.write(
      "t.txt", "#framerate: 4\r\n#X,Y,Z: in cm\r\n2 0 100 0 0\r\n2 1 150 0 0\r\n1 1 0 300 0\r\n")));
  ASSERT_EQ(frames.size(), 2U);
  EXPECT_EQ(frames[1].time, 0.25);
  EXPECT_EQ(frames[1].agents->position, (std::vector<Vec2>{{0, 3}, {1.5, 0}}));
}

TEST(Tracks, HeadersAndSeparatorsAsTheyCome) {
  const Scratch scratch;
  for (const char* text : {"# framerate: 25 fps\n# id frame x/cm y/cm z/cm\n7 5 150 -20 176\n",
                           "#Frame rate = 25fps\n# unit: mm\n7\t5\t1500\t-200\t1760\t\n",
                           "# fps 25\n# PersID\tFrame\tx/m\ty/m\tz/m\n7 5\t1.5 -0.2\t1.76\n",
                           "#framerate: 25\nframe;id;x [cm];y [cm];z [cm]\n5;7;150,000;-20,000;176\n",
                           "#framerate: 25.00\nid,frame,x_m,y_m,z_m\n7,5,1.5,-0.2,1.76\n"}) {
    const auto recording = open_recording(scratch.write("t.txt", text));
    const Frame frame = read_all(*recording).at(0);
    EXPECT_EQ(frame.time, 0.2) << text;
    EXPECT_EQ(frame.agents->id, std::vector{7U}) << text;
    EXPECT_EQ(frame.agents->position.at(0), (Vec2{1.5, -0.2})) << text;
    EXPECT_FLOAT_EQ(frame.agents->z.at(0), 1.76F) << text;
    EXPECT_EQ(recording->problems().warnings(), 0U) << text;
  }
}

TEST(Tracks, AUnitIsNeverGuessedInSilence) {
  const Scratch scratch;
  const auto first_x = [&](const std::string& rows, const ReadOptions& options, const char* warning) {
    const auto recording = open_recording(scratch.write("t.txt", rows), options);
    EXPECT_THAT(recording->problems().report(), ::testing::ElementsAre(HasSubstr(warning)));
    return read_all(*recording).at(0).agents->position.at(0).x;
  };
  EXPECT_EQ(first_x("1 0 50 0 176\n", {.fps = 16}, "read as cm, in which people are up to 1.76 m tall"), 0.5);
  EXPECT_EQ(first_x("1 0 50 0\n1 1 50.1 0\n", {.fps = 16}, "read as m, in which people walk at 1.60 m/s"),
            50);
  EXPECT_EQ(first_x("# in cm\n1 0 50 0\n", {16, units::millimetres}, "it is read as mm"), 0.05);
  const std::string unclear = scratch.write("t.txt", "1 0 50 0 0\n1 1 50.5 0 0\n");
  EXPECT_THAT(input_error_of([&] { open_recording(unclear, {.fps = 16}); }),
              HasSubstr("give it with --unit"));
  EXPECT_THAT(input_error_of([&] { open_recording(unclear, {.unit = units::metres}); }),
              HasSubstr("give it with --fps"));
}

TEST(Tracks, ALongTableIsSortedOnDisk) {
  const Scratch scratch;
  std::string text = "#framerate: 10\n# in m\n";
  for (int id = 300; id > 0; --id) {
    for (int frame = 0; frame < 1000; ++frame)
      text.append(std::to_string(id))
          .append(" ")
          .append(std::to_string(frame))
          .append(" ")
          .append(std::to_string(id + frame)) += " 0\n";
  }
  const auto recording = open_recording(scratch.write("t.txt", text));
  for (const Frame& frame : read_all(*recording)) {
    ASSERT_EQ(frame.agents->size(), 300U);
    for (std::uint32_t row = 0; row < 300; ++row)
      ASSERT_EQ(frame.agents->position[row].x, row + 1 + frame.index);
  }
  recording->seek(to_stamp(43.7));
  EXPECT_EQ(read_all(*recording).size(), 563U);
}

TEST(Tracks, AMissingValueNeverShiftsTheOthers) {
  const Scratch scratch;
  const std::string start = "id , frame , time , x , y , z\n1,0,0,1,2,0\n1,1,0.5,1,2,0\n";
  const std::string holed = scratch.write("holed.csv", start + "1,2,1,,2,0\n1,3,1.5,1,2,0\n");
  EXPECT_THAT(input_error_of([&] { open_recording(holed); }), HasSubstr("holed.csv:4"));
  const auto cut = open_recording(scratch.write("cut.csv", start + "1,2,1,1,2"));
  EXPECT_EQ(read_all(*cut).size(), 2U);
  EXPECT_FALSE(cut->complete());
}

TEST(Tracks, ABadRowIsNamed) {
  const Scratch scratch;
  const std::string path = scratch.write("t.txt", "#framerate: 4\n1 0 1 0 0\n1 1 east 0 0\n");
  EXPECT_THAT(input_error_of([&] { read_all(*open_recording(path)); }),
              AllOf(HasSubstr("t.txt:3"), HasSubstr("east")));
}

TEST(Tracks, AnEmptyCellKeepsItsColumn) {
  const Scratch scratch;
  for (const char* text :
       {",id,frame,x,y\n0,7,5,1.5,2\n", "id,frame,group,x,y,z\n7,5,,1.5,2,\n",
        "id;note;frame;x;y;\n7;;5;1,5;2;\n;;;;;\n", "id,frame,note,x,y\n7,5,\"a,b\",1.5,2\n"}) {
    const auto recording = open_recording(scratch.write("t.csv", text), {25, units::metres});
    const Frame frame = read_all(*recording).at(0);
    EXPECT_EQ(std::tuple(frame.index, frame.agents->id.at(0), frame.agents->position[0]),
              std::tuple(5, 7U, Vec2{1.5, 2}))
        << text;
    EXPECT_EQ(recording->problems().warnings(), 0U) << text;
  }
  const std::string unnamed = scratch.write("t.tsv", "\tid\tframe\tx\ty\n0\t7\t5\t1.5\t2\n");
  EXPECT_THAT(input_error_of([&] {
                open_recording(unnamed, {25, units::metres});
              }),
              HasSubstr("t.tsv:2: error: this row has 5 values, but the heading has 4"));
}

TEST(Tracks, TheClockOfAClipNeedNotStartAtFrameZero) {
  const Scratch scratch;
  const std::string clip =
      scratch.write("t.csv", "id,frame,time,x,y,z\n1,550,2,1,1,0\n1,500,0,0,0,0\n2,600,4,2,2,0\n");
  EXPECT_EQ(read_all(*open_recording(clip)).at(0).layout->fps, 25);
}

TEST(Tracks, ThoseTooFarApartForALogAreRefused) {
  const Scratch scratch;
  const std::string path = scratch.write("t.txt", "#framerate: 4\n# in m\n1 0 320000 5600000\n1 1 0 0\n");
  EXPECT_THAT(input_error_of([&] { open_recording(path); }), HasSubstr("5600 km apart"));
}

}  // namespace
}  // namespace throng::test
