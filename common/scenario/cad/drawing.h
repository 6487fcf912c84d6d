#pragma once

#include <map>

#include "geometry/box.h"
#include "scenario/cad/dxf_file.h"

namespace throng::cad {

/// A line, a curve or a chain of them, seen from above.
struct Stroke {
  /// A part of it that is a quarter of a circle, as the swing of a door is.
  struct Quarter {
    Vec2 centre;
    std::size_t first, last;  ///< Of the points.
  };

  std::vector<Vec2> points;  ///< A closed one ends with its first.
  double height = 0;
  std::vector<Quarter> quarters;

  bool closed() const { return points.size() > 3 && points.front() == points.back(); }
};

struct Label {
  std::string text;
  Vec2 at;
};

struct Layer {
  std::string name;
  bool hidden = false;
  std::vector<Stroke> strokes;
  std::vector<Label> labels;
  Box bounds;  ///< Of the strokes.

  /// What may be part of the building, and could not be read. Each kind is there once.
  std::map<std::string, LineNumber> unread;
};

/// The model space of the file, with its blocks put in place, in the order of the layers' names. Lengths are
/// multiplied by `scale`, and curves are then followed to within `tolerance`.
std::vector<Layer> layers_of(const DxfFile& file, double scale, double tolerance);

}  // namespace throng::cad
