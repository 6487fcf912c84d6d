#pragma once

#include <array>
#include <string>
#include <vector>

#include "geometry/vec.h"

// The experiments of the Pedestrian Dynamics Data Archive of Forschungszentrum Jülich, as elements of native
// scenarios. Each has one measurement line and one area, under its own name.
namespace throng::validation {

struct Setup {
  std::string name;
  int people;
  std::string elements;
};

/// A whole file, for the default model.
std::string scenario_text(std::string_view name, std::string_view elements, double duration = 400);

// `at` shifts a set-up, so that several fit in one scenario.

/// 0.5 m wide; Wuppertal 2018, run 040_c_56_h-.
Setup narrow_bottleneck(Vec2 at = {});

/// 3 m wide; Hermes 2009, run AO_300.
Setup wide_bottleneck(Vec2 at = {});

/// The same with another width.
Setup bottleneck(double width, int people, Vec2 at = {});
inline constexpr std::array bottleneck_widths = {0.5, 0.6, 0.8, 1.0, 1.2, 1.6, 2.0, 2.5, 3.6, 5.0};

/// The same crowd before an exit in a thin wall, which the set-up's line does not count.
Setup exit_door(double width, int people);

/// Hermes 2009. A narrow entrance thins the crowd in the corridor out, and a narrow exit jams it.
struct CorridorRun {
  double entrance;
  double width;
  double exit;
};

/// Those with a width of 1.8 m or of 3 m.
std::vector<CorridorRun> corridor_runs(double width);
Setup corridor(const CorridorRun& run);

/// A corridor of 1.8 m that starts at this density, and is measured before its ends can be felt.
Setup filled_corridor(double density, Vec2 at);

/// People who walk into view at an even rate.
struct Stream {
  int people;
  double seconds;
};

Setup counterflow(double width, Stream eastward, Stream westward);

/// BaSiGo 2013, run bi_corr_400_b_03.
Setup measured_counterflow();

Setup corner();
Setup t_junction();

/// One for each of the bottleneck widths.
std::vector<Setup> bottlenecks();
std::vector<Setup> exit_doors();

/// At several densities.
std::vector<Setup> corridors(double width);
std::vector<Setup> counterflows();

/// Those that the cases run.
std::vector<Setup> all_setups();

}  // namespace throng::validation
