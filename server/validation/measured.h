#pragma once

#include <vector>

#include "geometry/vec.h"

// What experiments found. docs/validation.md credits them.
namespace throng::validation::measured {

/// Of one run, from its trajectories. The flow is from the first crossing to the last, and the Voronoi
/// density and speed are over the middle 80 % of the people.
struct Run {
  double flow;  ///< /s
  double density;
  double speed, speed_deviation;
};

constexpr Run narrow_bottleneck{1.148, 6.851, 0.131, 0.035};
constexpr Run wide_bottleneck{6.649, 3.26, 0.734, 0.068};
constexpr Run counterflow_run{3.935, 0.974, 1.048, 0.062};
constexpr Run corner{2.981, 0.904, 1.158, 0.116};
constexpr Run t_junction{2.354, 0.717, 1.309, 0.087};

/// People a second, by the width in metres.
using Flows = std::vector<Vec2>;

/// The tables that JuPedSim 0.8.4 is validated against.
std::vector<Flows> bottleneck_flows();

/// The mean of the samples in a range of 0.25 people a square metre.
struct Bin {
  double density;
  double speed;
  double deviation;  ///< Of the speed.
};

using Diagram = std::vector<Bin>;

Diagram narrow_corridor();  ///< 1.8 m
Diagram wide_corridor();    ///< 3 m
Diagram counterflow();      ///< 3.6 m

}  // namespace throng::validation::measured
