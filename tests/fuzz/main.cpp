#include <cstdint>
#include <cstdlib>
#include <fstream>
#include <iostream>

#include "fuzz/targets.h"

// libFuzzer's entry. THRONG_FUZZ names the target, and its seeds are put into the folder that is the last
// argument.
namespace {

const throng::test::FuzzTarget* chosen = nullptr;

}  // namespace

// NOLINTBEGIN(readability-identifier-naming): libFuzzer's names.
extern "C" int LLVMFuzzerInitialize(const int* argc, char*** argv) {
  const char* name = std::getenv("THRONG_FUZZ");
  for (const throng::test::FuzzTarget& target : throng::test::fuzz_targets()) {
    if (!name) std::cout << target.name << '\n';
    if (name && std::string(name) == target.name) chosen = &target;
  }
  if (!chosen) std::exit(name ? 2 : 0);
  int number = 0;
  for (const std::string& seed : chosen->seeds())
    std::ofstream(std::string((*argv)[*argc - 1]) + "/seed-" + std::to_string(++number)) << seed;
  return 0;
}

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  chosen->takes({reinterpret_cast<const char*>(data), size});
  return 0;
}
// NOLINTEND(readability-identifier-naming)
