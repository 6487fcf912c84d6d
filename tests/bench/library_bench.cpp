#include <fmt/core.h>

#include "base/program.h"
#include "base/text.h"
#include "bench/measure.h"
#include "support/programs.h"

namespace throng::bench {

void library(const std::string& peer) {
  print_result("library: a program written for libpedsim\n");
  for (const char* kind : {"plain", "custom"}) {
    double first_walked = 0;
    const auto rate_of = [&](const std::string& program) {
      const std::string output = test::succeed({program, kind});
      const auto words = split(output, " \n");
      const double walked = parse_number(words.at(1));
      if (first_walked == 0) first_walked = walked;

      if (std::abs(walked / first_walked - 1) > 1e-5)
        throw RunError(fmt::format("in {} people walk {} m, not {} m", program, walked, first_walked));
      return parse_number(words.at(0));
    };
    std::vector<Measurement> measurements = {
        [&] { return rate_of(test::build_path("tests/bench/libpedsim-program")); }};
    if (!peer.empty()) measurements.emplace_back([&] { return rate_of(peer); });
    const std::vector<double> rates = side_by_side(measurements);
    report(fmt::format("libpedsim's interface, 10,000 {} agents", kind), millions(rates[0]));
    if (!peer.empty())
      report("  the original", fmt::format("{}; ours is {:.1f} x", millions(rates[1]), rates[0] / rates[1]));
  }
}

}  // namespace throng::bench
