#include <gtest/gtest.h>

#include "fuzz/targets.h"
#include "support/files.h"

namespace throng::test {
namespace {

TEST(FuzzTargets, TakeTheirSeeds) {
  for (const FuzzTarget& target : fuzz_targets()) {
    for (const std::string& seed : target.seeds())
      EXPECT_EQ(input_error_of([&] { target.parse(seed); }), "no error") << target.name;
  }
}

TEST(FuzzTargets, SurviveWhatWasFound) {
  std::size_t replayed = 0;
  for (const FuzzTarget& target : fuzz_targets()) {
    for (const std::string& path : files_in(source_path("tests/fuzz/found/") + target.name)) {
      EXPECT_NO_THROW(target.takes(read_file(path))) << path;
      ++replayed;
    }
  }
  EXPECT_EQ(replayed, files_in(source_path("tests/fuzz/found")).size());
}

}  // namespace
}  // namespace throng::test
