#include "base/command_line.h"
#include "base/program.h"
#include "bench/measure.h"

int main(int argc, char** argv) {
  using namespace throng;
  return run_program("throng-bench", [&] {
    CommandLine program("throng-bench", "Measures the figures of docs/performance.md.");
    std::string libpedsim;
    program.text("--libpedsim", "PROGRAM", libpedsim,
                 "A program that runs a set-up with libpedsim, to compare with");
    program.action([&] { bench::pedsim(libpedsim); });
    program.run(argc, argv);
  });
}
