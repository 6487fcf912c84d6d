#include "base/command_line.h"
#include "base/program.h"
#include "base/text.h"
#include "bench/measure.h"

int main(int argc, char** argv) {
  using namespace throng;
  return run_program("throng-bench", [&] {
    CommandLine program("throng-bench", "Measures the figures of docs/performance.md.");
    std::string libpedsim;
    program.text("--libpedsim", "PROGRAM", libpedsim,
                 "A program that runs a set-up with libpedsim, to compare with");
    std::string jupedsim;
    program.text("--jupedsim", "PROGRAM", jupedsim, "The same for JuPedSim");
    std::string jpscore;
    program.text("--jpscore", "PROGRAM", jpscore, "JuPedSim's own program, in version 0.7");
    std::string pedpy;
    program.text("--pedpy", "PROGRAM", pedpy, "One that takes the Voronoi density with PedPy");
    std::string original;
    program.text("--original", "PROGRAM", original,
                 "tests/bench/libpedsim_program.cpp, built against libpedsim");
    std::string crowdmechanics;
    program.text("--crowdmechanics", "LIBRARY", crowdmechanics, "The original libCrowdMechanics.so");
    std::optional<std::size_t> only;
    program.option(
        "--only", "pedsim|buildings|studies|analysis|vadere|library|mechanics|engine|streams",
        [&](const std::string& word) {
          only = parse_choice(word, {"pedsim", "buildings", "studies", "analysis", "vadere", "library",
                                     "mechanics", "engine", "streams"});
        },
        "Only these figures");
    program.action([&] {
      if (only.value_or(0) == 0) bench::pedsim(libpedsim);
      if (only.value_or(1) == 1) bench::buildings(jpscore);
      if (only.value_or(2) == 2) bench::studies();
      if (only.value_or(3) == 3) bench::measuring(pedpy);
      if (only.value_or(4) == 4) bench::vadere();
      if (only.value_or(5) == 5) bench::library(original);
      if (only.value_or(6) == 6) bench::mechanics(crowdmechanics);
      if (only.value_or(7) == 7) bench::engine(jupedsim);
      if (only.value_or(8) == 8) bench::streams();
    });
    program.run(argc, argv);
  });
}
