#include <gmock/gmock.h>

#include <csignal>
#include <filesystem>
#include <map>
#include <thread>

#include "base/clock.h"
#include "base/random.h"
#include "recording/formats.h"
#include "support/frames.h"
#include "support/programs.h"
#include "support/tables.h"

namespace throng::test {
namespace {

constexpr int kills = 50;  // of each command

/// A command that writes into one folder, and that goes on where it was when it is given again.
class Killed : public ::testing::Test {
 protected:
  using Files = std::map<std::string, std::string>;

  std::string path(const std::string& name) const { return scratch_.path("out/" + name); }

  void clear() const {
    std::filesystem::remove_all(path(""));
    std::filesystem::create_directory(path(""));
  }

  /// The moments are drawn from the time that the command takes on this machine, and crowd towards its start.
  void kill_at_random(const Words& command, FunctionRef<Files()> results) {
    clear();
    const Clock::time_point began = Clock::now();
    succeed(command);
    const double seconds = seconds_since(began);
    const Files whole = results();
    ASSERT_EQ(whole.size(), 2U);
    Random random(1, 0, Purpose::Probe);
    for (int killed = 0, tries = 0; killed < kills; ++tries) {
      ASSERT_LT(tries, 20 * kills);
      if (tries % 3 == 0) clear();
      Program program(command);
      std::this_thread::sleep_until(after(Clock::now(), seconds * std::pow(random.uniform(0, 1), 2)));
      program.process().signal(SIGKILL);
      const int status = program.wait();
      ASSERT_THAT(status, ::testing::AnyOf(0, 128 + SIGKILL)) << program.errors();
      killed += status != 0 ? 1 : 0;
      if (exists(path("log.mcap"))) read_all(*open_recording(path("log.mcap")));
      for (const auto& [name, text] : results())
        ASSERT_TRUE(text == whole.at(name)) << name << " is half written";
      if (tries % 3 < 2) continue;
      succeed(command);
      ASSERT_TRUE(results() == whole);
      const auto log = open_recording(path("log.mcap"));
      EXPECT_FALSE(read_all(*log).empty());
      EXPECT_TRUE(log->complete());
    }
  }

  Scratch scratch_;
};

TEST_F(Killed, ARunLeavesALogThatOpensAndGoesOnToTheSameResults) {
  kill_at_random(
      {"throng", "run", source_path("examples/office.xml"), "--fps", "2", "--no-listen", "--log",
       path("log.mcap"), "--checkpoint", path("state"), "--resume", path("state"), "--checkpoint-every",
       "0.01", "--summary", path("summary.json"), "--flow", path("flow.csv")},
      [&] {
        Files files;
        if (exists(path("flow.csv"))) files["flow"] = read_file(path("flow.csv"));
        if (!exists(path("summary.json"))) return files;
        std::string summary = read_file(path("summary.json"));
        const std::size_t timing = summary.find("\"step_seconds\"");
        files["summary"] = summary.erase(timing, summary.find('\n', timing) - timing);
        return files;
      });
}

TEST_F(Killed, AStudyGoesOnToTheSameResults) {
  kill_at_random(
      {"throng", "study", source_path("examples/doors.xml"), "--set", "n=8", "--vary", "south_x=5,10,15",
       "--seeds", "6", "--no-listen", "--log", path("log.mcap"), "--output-dir", path("study")},
      [&] {
        Files files;
        for (Record& row : exists(path("study/results.csv")) ? read_csv(path("study/results.csv"))
                                                             : std::vector<Record>{}) {
          row.erase("step_seconds");
          files["results"] += ::testing::PrintToString(row);
        }
        if (exists(path("study/report.html")))
          files["report"] = read_file(path("study/report.html")).ends_with("</html>\n") ? "whole" : "cut";
        return files;
      });
}

}  // namespace
}  // namespace throng::test
