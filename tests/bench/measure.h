#pragma once

#include <functional>
#include <string>
#include <vector>

#include "run/run.h"

namespace throng::bench {

/// Returns a rate or a time.
using Measurement = std::function<double()>;

double seconds_of(FunctionRef<void()> act);

/// Measurements taken in turns, so that a busy spell of the machine hits all alike.
class Rounds {
 public:
  Rounds(const std::vector<Measurement>& measurements, int rounds);

  double median(std::size_t measurement) const;

  /// The median of each round's ratio.
  double ratio(std::size_t of, std::size_t to) const;

 private:
  std::vector<std::vector<double>> samples_;  // by measurement and round
};

/// The median of each.
std::vector<double> side_by_side(const std::vector<Measurement>& measurements, int rounds = 5);

/// Agent-steps per second over the next steps.
double rate_of_steps(Simulation& simulation, int steps);

/// Agent-steps per second over `steps`, after `warm_up` steps. Throws if the result is not `expected_hash`,
/// unless that is 0, in which case it is set: a benchmark must not time a wrong run.
double step_rate(const Scenario& scenario, Kernel kernel, int threads, int warm_up, int steps,
                 std::uint64_t& expected_hash);

/// The peak memory of `throng` with these arguments.
double peak_bytes(const std::vector<std::string>& arguments);

/// The peak memory of `throng run`, less that for a single agent, for each agent.
double bytes_per_agent(Scenario scenario);

/// Runs a peer's program on the start of the scenario, as docs/performance.md describes, and returns its
/// rate.
double peer_rate(const std::string& program, const Scenario& scenario, int warm_up, int steps);

std::string millions(double rate);
void report(const std::string& what, const std::string& figure);

void buildings(const std::string& peer);
void engine(const std::string& peer);
void library(const std::string& peer);
void loading();
void soak();
void measuring(const std::string& peer);
void mechanics(const std::string& peer);
void pedsim(const std::string& peer);
void streams();
void studies();
void vadere();

}  // namespace throng::bench
