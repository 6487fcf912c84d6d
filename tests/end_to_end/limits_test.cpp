#include <fmt/core.h>
#include <gmock/gmock.h>
#include <zstd.h>

#include <filesystem>

#include "base/bytes.h"
#include "base/containers.h"
#include "support/programs.h"
#include "support/sanitized.h"
#include "support/sockets.h"

namespace throng::test {
namespace {

using ::testing::HasSubstr;

std::string repeated(std::string_view text, std::size_t times) {
  std::string all;
  for (std::size_t i = 0; i < times; ++i) all += text;
  return all;
}

/// With 600 MB of address space and 10 s of processor time.
Words capped(const Words& words) {
  Words all = sanitized ? Words{} : Words{"prlimit", "--as=600000000", "--cpu=10"};
  all.push_back(build_path("bin/throng"));
  append(all, words);
  return all;
}

class Limits : public ::testing::Test {
 protected:
  static void expect_refusal(const Words& words, const std::string& cause) {
    const Outcome outcome = call(capped(words));
    EXPECT_EQ(outcome.status, 2) << cause << ": " << outcome.errors.substr(0, 300);
    EXPECT_THAT(outcome.errors.substr(0, 2000), HasSubstr(cause));
  }

  void expect_refusal_of(const std::string& text, const std::string& cause,
                         const char* command = "check") const {
    expect_refusal({command, scratch_.write("file", text)}, cause);
  }

  static std::string native(const std::string& elements) {
    return "<scenario version=\"1\"><waypoint id=\"w\" x=\"9\" y=\"9\" exit=\"true\"/>" + elements +
           "</scenario>";
  }

  Scratch scratch_;
};

TEST_F(Limits, ASmallScenarioThatAsksForTooMuch) {
  const std::string people = R"(<agent n="5" x="0" y="0" dx="5" dy="5"><addwaypoint id="w"/></agent>)";
  expect_refusal_of(native(R"(<agent n="1e12" x="0" y="0"/>)"), "50000000");
  expect_refusal_of(native(repeated(R"(<agent n="40000000" x="0" y="0"/>)", 2)), "limit of 50000000");
  expect_refusal_of(
      native(R"(<surface id="a" points="0,0 12,0 12,12 0,12"/><agent n="40000000" surface="a"/>)"), "fit");
  expect_refusal_of(native(R"(<obstacle x1="0" y1="0" x2="9e7" y2="0"/>)"), "km across");
  expect_refusal_of(
      native(R"(<model name="cellular"/><obstacle x1="-9e4" y1="9e4" x2="9e4" y2="-9e4"/>)" + people),
      "raise cell_size");
  expect_refusal_of(native(R"(<agent n="5" x="0" y="0" dx="9000" dy="9000" placing="rows"/>)"),
                    "raise the pitch");
  expect_refusal_of(native(repeated("<a>", 100'000) + repeated("</a>", 100'000)), "nested too deeply");
  expect_refusal_of(
      native("<agent y=\"0\" x=\"${" + repeated("(", 50'000) + "1" + repeated(")", 50'000) + "}\"/>"),
      "2000");
  expect_refusal_of("{\"scenario\": " + repeated("[", 100'000), "nested");
  expect_refusal_of("GEOMETRYCOLLECTION " + repeated("(GEOMETRYCOLLECTION ", 100'000), "WKT");
  std::string entities = "<!ENTITY e0 \"lol\">";
  for (int i = 1; i < 12; ++i)
    entities += fmt::format("<!ENTITY e{} \"{}\">", i, repeated(fmt::format("&e{};", i - 1), 10));
  expect_refusal_of("<!DOCTYPE s [" + entities + "]>" + native("<agent x=\"0\" y=\"0\" n=\"&e11;\"/>"),
                    "&e11;");
}

TEST_F(Limits, BlocksThatMultiply) {
  std::string blocks = "0\nBLOCK\n2\nb0\n0\nLINE\n11\n1\n0\nENDBLK\n";
  for (int i = 1; i < 12; ++i)
    blocks += fmt::format("0\nBLOCK\n2\nb{}\n{}0\nENDBLK\n", i,
                          repeated(fmt::format("0\nINSERT\n2\nb{}\n", i - 1), 10));
  expect_refusal_of("0\nSECTION\n2\nBLOCKS\n" + blocks +
                        "0\nENDSEC\n0\nSECTION\n2\nENTITIES\n0\nINSERT\n2\nb11\n0\nENDSEC\n",
                    "too large");
}

TEST_F(Limits, AHugeFileIsNotRead) {
  const std::string path = scratch_.write("huge.xml", "<scenario>\n");
  std::filesystem::resize_file(path, std::uintmax_t{1} << 36);
  expect_refusal({"check", path}, "limit of 256 MB");
  std::filesystem::resize_file(scratch_.write("huge.txt", "#framerate: 10\n#unit: m\n1 0 0 0 0\n1 "),
                               std::uintmax_t{1} << 36);
  expect_refusal({"info", scratch_.path("huge.txt")}, "longer than");
}

TEST_F(Limits, FootstepsThatLastForDays) {
  std::string text = "pedestrianId simTime endTime startX startY endX endY\n";
  for (int id = 1; id < 10'000; ++id) text += fmt::format("{} 0 90000 0 0 1 1\n", id);
  expect_refusal_of(text, "frames on average", "info");
}

TEST_F(Limits, AStudyOfTooManyTrials) {
  const std::string doors = source_path("examples/doors.xml");
  for (const Words& more : {Words{"--seeds", "1e9"},
                            {"--vary", "east_y=2:9:1e-9"},
                            {"--vary", "east_y=2:9:0.001", "--vary", "south_x=2:9:0.001"}}) {
    Words words = {"study", doors, "--no-listen", "--output-dir", scratch_.path("study")};
    append(words, more);
    expect_refusal(words, "1000000");
  }
}

TEST_F(Limits, ACheckpointThatClaimsToBeHuge) {
  for (const std::size_t at : {28, 36}) {
    std::string bytes = read_file(source_path("tests/data/checkpoint-v1.state"));
    expect_refusal(
        {"run", "--no-listen", "--resume", scratch_.write("state", bytes.replace(at, 6, 6, '\x7f'))},
        "damaged");
  }
}

// 60 kB that unpack to nearly the limit of a chunk, in place of the first one of a sound log.
TEST_F(Limits, ALogThatUnpacksToSomethingHuge) {
  const std::string zeros(std::size_t{1} << 24, '\0');
  std::string packed(4096, '\0');
  packed.resize(::ZSTD_compress(packed.data(), packed.size(), zeros.data(), zeros.size(), 1));
  const std::string bomb = repeated(packed, 120);
  const std::string log = read_file(source_path("tests/data/log-v1.mcap"));
  const std::size_t chunk = log.find(std::string("\4\0\0\0zstd", 8)) - 37;
  ByteWriter body;
  for (const std::uint64_t number : {0UL, 0UL, 120 * zeros.size()}) body.number(number);
  body.number(std::uint32_t{0});
  body.counted("zstd");
  body.number(std::uint64_t{bomb.size()});
  const std::string record = body.take() + bomb;
  ByteWriter length;
  length.number(std::uint64_t{record.size()});
  const Outcome outcome =
      call(capped({"info", scratch_.write("bomb.mcap", log.substr(0, chunk + 1) + length.take() + record)}));
  EXPECT_THAT(outcome.errors, HasSubstr("damaged"));
  EXPECT_THAT(outcome.status, ::testing::AnyOf(0, 2));
}

TEST_F(Limits, AMessageThatClaimsToBeHuge) {
  const RawSocket listener = RawSocket::listen_tcp();
  Program recorder(capped({"record", "--connect", fmt::format("127.0.0.1:{}", listener.port()), "--log",
                           scratch_.path("a.mcap")}));
  const RawSocket server = listener.accept();
  server.send("\xff\xff\xff\xff");
  EXPECT_EQ(recorder.wait(), 2);
  EXPECT_THAT(recorder.errors(), HasSubstr("Throng server"));
}

}  // namespace
}  // namespace throng::test
