#pragma once

#include <span>

#include "analysis/reading.h"
#include "analysis/track_window.h"
#include "geometry/voronoi.h"

// Methods C and D.
namespace throng::analysis {

/// Those of a level who have cells in the window's frame.
struct Diagram {
  std::size_t storey = 0;
  std::vector<std::uint32_t> rows;  ///< By site.
  Voronoi voronoi;

  Individual individual(const TrackWindow& window, std::size_t site, const Region& cell) const;
};

/// Adds cells up to the density and the speed in an area, after Steffen and Seyfried (2010).
class VoronoiSum {
 public:
  /// `overlap` is the part of the cell's `size` that lies in the area.
  void add(double overlap, double size, double speed) {
    people_ += overlap / size;
    if (!std::isnan(speed)) weighted_speeds_ += overlap * speed;
    speeds_.add(speed);
  }

  /// What no cell covers counts as standing, unless the speed is `arithmetic`.
  Sample over(double size, bool arithmetic) const {
    return {people_ / size, arithmetic ? speeds_.value_or(0) : weighted_speeds_ / size};
  }

 private:
  double people_ = 0;
  double weighted_speeds_ = 0;
  Mean speeds_;
};

/// A cell that shares less with an area only touches it.
constexpr double least_overlap = 1e-14;  // m2

class AreaDensity {
 public:
  AreaDensity(const AreaSetup& area, const Setup& setup);

  /// Of these rows of the window's frame.
  void count(const TrackWindow& window, std::span<const std::uint32_t> rows, AreaReading& reading) const;

  void add_cells(const TrackWindow& window, Diagram& diagram, AreaReading& reading) const;

 private:
  void add_cells_along_x(const TrackWindow& window, const Diagram& diagram, AreaReading& reading) const;

  Polygon corners_;
  std::vector<Polygon> convex_parts_;
  Box bounds_;
  CutOff cut_off_;
  bool individuals_;
  bool arithmetic_speed_;
  bool one_dimensional_;
};

}  // namespace throng::analysis
