#pragma once

#include <optional>

#include "geometry/voronoi.h"
#include "stream/floors.h"
#include "vis2d/plan.h"

namespace throng {

/// The measurement lines and areas, each with its name and what the frame says was measured.
void paint_gauges(Plan& plan);

/// A dot for each person.
void paint_sites(Plan& plan);

/// Colours each person's Voronoi cell by its density.
class VoronoiPainter {
 public:
  /// If there are too many people in view, a legend says so.
  static bool can_show(Plan& plan);

  void paint(Plan& plan);

 private:
  void paint_storey(Plan& plan, std::size_t storey, Vec2 shift);

  std::optional<Floors> floors_;
  Voronoi voronoi_;
};

}  // namespace throng
