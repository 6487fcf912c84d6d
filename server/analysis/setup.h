#pragma once

#include <optional>
#include <string>
#include <vector>

#include "geometry/gauge.h"
#include "stream/floors.h"

// What to measure. Methods A to D are those of Zhang, Klingsch, Schadschneider and Seyfried (2011).
namespace throng::analysis {

/// Whose definitions hold where they differ. docs/analysis.md lists the differences.
enum class Rules { PedPy, JpsReport, JpsReport07 };

/// In the order of the enum.
const std::vector<std::string>& rules_names();

struct SpeedRule {
  /// What is done where a track does not reach far enough to one side.
  enum class Ends { OneSided, Drop, Shrink };
  enum class Backwards { Negative, Zero, Positive };

  int frames = 5;  ///< Before and after.
  Ends ends = Ends::OneSided;
  std::optional<Vec2> direction;  ///< A unit vector. The speed is then the part of the velocity along it.
  Backwards backwards = Backwards::Negative;
};

/// Whom a gauge sees.
struct Level {
  std::size_t storey = 0;
  std::optional<double> z;  ///< Only those at this height.

  bool operator==(const Level&) const = default;
};

struct LineSetup {
  Gauge gauge;
  Level level;
  std::optional<std::int64_t> flow_frames;  ///< Of each interval; otherwise those of five seconds.
};

struct AreaSetup {
  Gauge gauge;
  Level level;
  bool passages = true;  ///< Method B.
  bool classic = true;   ///< Method C.
  bool voronoi = true;   ///< Method D.
  bool individuals = false;
  std::optional<double> length;  ///< m in the direction of walking, for method B
  Range voronoi_frames;
};

struct ProfileSetup {
  std::optional<Vec2> square;  ///< m; otherwise 0.2, or coarser on a large floor
  bool every_frame = false;    ///< Otherwise one each second.
  Range frames;
};

struct Setup {
  Rules rules = Rules::PedPy;
  SpeedRule speed;
  std::vector<LineSetup> lines;
  std::vector<AreaSetup> areas;
  std::optional<ProfileSetup> profiles;
  bool everybody = false;  ///< Each person's cell, in each frame.
  Range everybody_frames;

  double cut_off = infinity;  ///< m, for the profiles and everybody's cells
  int cut_off_corners = 12;
  std::size_t least_people = 0;   ///< A frame with fewer has no Voronoi diagram.
  bool arithmetic_speed = false;  ///< The plain mean over the cells in an area, not weighted by their parts.
  bool one_dimensional = false;   ///< Cells end midway between neighbours along x.

  /// JPSreport 0.7 makes no diagram of fewer than three people.
  void set_rules(Rules chosen) {
    rules = chosen;
    least_people = chosen == Rules::JpsReport07 ? 3 : 0;
  }

  const char* voronoi_unit() const { return one_dimensional ? "/m" : "/m2"; }

  /// Adds a line or an area on its surface's storey or, without one, on each storey that it lies on.
  void add(const Gauge& gauge, Floors& floors);

  /// Such as "gate", or "gate, floor 1" if that is needed to tell it from another.
  std::string label_of(const Gauge& gauge, Level level) const;
};

/// Those that the gauge lies on, from the lowest up. One that lies on none is an InputError.
std::vector<std::size_t> storeys_under(const Gauge& gauge, Floors& floors);

}  // namespace throng::analysis
