#include <gmock/gmock.h>

#include "base/disk_array.h"
#include "base/file.h"
#include "base/number.h"
#include "base/random.h"
#include "base/text.h"
#include "base/text_file.h"
#include "base/xml.h"
#include "support/files.h"

namespace throng::test {
namespace {

using namespace std::string_literals;
using ::testing::ElementsAre;
using ::testing::HasSubstr;

TEST(Number, TakesWhatPeopleWrite) {
  for (const char* text : {"1.5", " 1.5 ", "+1.5", "1,5", "15e-1", "1.5E0", "1.50\xC2\xA0"}) {
    EXPECT_EQ(to_number(text), 1.5) << text;
  }
  EXPECT_EQ(to_number("5."), 5);
  EXPECT_EQ(to_number("0,125"), 0.125);
  EXPECT_EQ(to_number("\xE2\x88\x92"
                      "2"),
            -2);
  EXPECT_EQ(parse_integer("1e6"), 1'000'000);
  EXPECT_EQ(parse_integer("9007199254740993"), 9007199254740993);
}

TEST(Number, RefusesTheRestWithTheCause) {
  for (const char* text : {"", "left", "nan", "inf", "1e999", "1.5m", "1,2,3", "1.234,5", "0x10", "+-1"}) {
    EXPECT_EQ(to_number(text), std::nullopt) << text;
  }
  EXPECT_THAT(input_error_of([] { parse_number("1,234"); }), HasSubstr("ambiguous"));
  EXPECT_THAT(input_error_of([] { parse_number("11", {0, 10}); }), HasSubstr("the limit is 10"));
  EXPECT_THAT(input_error_of([] { parse_integer("2.5"); }), HasSubstr("not a whole number"));
}

TEST(Text, SuggestsOnlyWhatIsNear) {
  EXPECT_THAT(suggestion("obstacel", {"agent", "obstacle"}), HasSubstr("'obstacle'"));
  EXPECT_EQ(suggestion("banana", {"agent", "obstacle"}), "");
}

TEST(Text, ShortensBetweenCharacters) {
  EXPECT_EQ(shorten("aü", 2), "a");
  EXPECT_FALSE(is_utf8("a\xC3"));
  EXPECT_FALSE(is_utf8("\xED\xA0\x80"));
  EXPECT_TRUE(is_utf8("ü€😀"));
}

TEST(TextFile, DecodesEveryWayOfSaving) {
  const Scratch scratch;
  for (const std::string& bytes : {"aü\n€\n"s,
                                   "\xEF\xBB\xBF"
                                   "aü\r\n€"s,
                                   "aü\r€\r"s, "a\xFC\n\x80\n"s,
                                   "\xFF\xFE"
                                   "a\0\xFC\0\r\0\n\0\xAC\x20"s,
                                   "a\0\xFC\0\n\0\xAC\x20"s, "\xFE\xFF\0a\0\xFC\0\n\x20\xAC"s}) {
    EXPECT_EQ(read_text(scratch.write("t", bytes), 100), "aü\n€\n");
  }
  const std::string declared = "<?xml version='1.0' encoding='ISO-8859-2'?>\n";
  EXPECT_EQ(read_text(scratch.write("t", declared + "\xB3"), 100), declared + "ł\n");
}

TEST(TextFile, CountsLinesAcrossItsBlocks) {
  const Scratch scratch;
  std::string bytes;
  for (int i = 0; i < 300'000; ++i) bytes += "x\r\n";  // some ending must straddle two blocks
  TextFile file(scratch.write("t", bytes), 10);
  while (const auto line = file.next_line()) ASSERT_EQ(*line, "x");
  EXPECT_EQ(file.line_number(), 300'000);
}

TEST(TextFile, RefusesWhatIsTooLarge) {
  const Scratch scratch;
  const std::string path = scratch.write("t", std::string(200, 'x'));
  EXPECT_THAT(input_error_of([&] { read_text(path, 100); }), HasSubstr("larger than the limit"));
  EXPECT_THAT(input_error_of([&] { TextFile(path, 100).next_line(); }),
              HasSubstr("t:1: error: the line is longer"));
}

TEST(Xml, TextStaysText) {
  const std::string text = "a <b> & \"c\"\n'd' &amp;";
  XmlDocument document;
  ASSERT_FALSE(document.parse(XmlTag("tag").text("name", text).closed()));
  EXPECT_EQ(document.roots()[0].attribute("NAME"), text);
}

TEST(AtomicFile, AppearsWholeOrNotAtAll) {
  const Scratch scratch;
  const std::string path = scratch.write("result", "old");
  AtomicFile(path).write(std::string(3 << 20, 'x'));
  EXPECT_EQ(read_file(path), "old");
  EXPECT_THAT(files_in(scratch.path()), ElementsAre(path));

  AtomicFile file(path);
  file.write("new");
  file.commit();
  EXPECT_EQ(read_file(path), "new");
}

// The first outputs of SplitMix64 from the seed 0, as its authors give them.
TEST(Random, IsSplitMix64) {
  EXPECT_EQ(scramble(golden_gamma), 0xE220A8397B1DCDAF);
  EXPECT_EQ(scramble(2 * golden_gamma), 0x6E789E6AA1B965F4);
}

TEST(Random, HasTheMomentsOfItsDistributions) {
  const auto expect_moments = [](const auto& draw, double mean, double variance) {
    constexpr int count = 100'000;
    double sum = 0;
    double squares = 0;
    for (int agent = 0; agent < count; ++agent) {
      const double value = draw(Random(7, agent, Purpose::Service));
      sum += value;
      squares += (value - mean) * (value - mean);
    }
    EXPECT_NEAR(sum / count, mean, 4 * std::sqrt(variance / count));
    EXPECT_NEAR(squares / count, variance, 0.04 * variance);
  };
  expect_moments([](Random r) { return r.uniform(2, 8); }, 5, 3);
  expect_moments([](Random r) { return r.normal(1.2, 0.2); }, 1.2, 0.04);
  expect_moments([](Random r) { return r.gamma(2, 0.5); }, 1, 0.5);
  expect_moments([](Random r) { return r.gamma(0.5, 2); }, 1, 2);
}

TEST(DiskArray, SortsStablyWhatDoesNotFitInMemory) {
  struct Item {
    std::uint64_t key;
    std::size_t place;
  };
  for (const std::size_t count : {0, 31, 32, 33, 64, 1000}) {
    DiskArray<Item> array(32);
    std::vector<std::pair<std::uint64_t, std::size_t>> expected;
    for (std::size_t place = 0; place < count; ++place) {
      array.push_back({scramble(place) % 20, place});
      expected.emplace_back(array.back().key, place);
    }
    array.sort(&Item::key);
    std::ranges::sort(expected);
    ASSERT_EQ(array.size(), count);
    for (std::size_t i = count; i-- > 0;) ASSERT_EQ(std::pair(array[i].key, array[i].place), expected[i]);
  }
}

}  // namespace
}  // namespace throng::test
