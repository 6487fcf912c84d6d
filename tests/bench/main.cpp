#include <map>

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
    const std::map<std::string, std::function<void()>> sections = {
        {"analysis", [&] { bench::measuring(pedpy); }},
        {"buildings", [&] { bench::buildings(jpscore); }},
        {"engine", [&] { bench::engine(jupedsim); }},
        {"library", [&] { bench::library(original); }},
        {"loading", bench::loading},
        {"mechanics", [&] { bench::mechanics(crowdmechanics); }},
        {"pedsim", [&] { bench::pedsim(libpedsim); }},
        {"soak", bench::soak},
        {"streams", bench::streams},
        {"studies", bench::studies},
        {"vadere", bench::vadere}};
    std::vector<std::string> names;
    names.reserve(sections.size());
    for (const auto& [name, measure] : sections) names.push_back(name);
    program.option(
        "--only", "NAME", [&](const std::string& word) { names = {names[parse_choice(word, names)]}; },
        "Only these figures: " + join(names, ", "));
    program.action([&] {
      for (const std::string& name : names) sections.at(name)();
    });
    program.run(argc, argv);
  });
}
