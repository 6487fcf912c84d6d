#pragma once

#include "draft/edit.h"

namespace throng::draft {

struct Tool {
  /// What it takes from the user.
  enum class Input { Select, Area, Chain, Line, Disc, Stair, Route, Scale };

  const char* name;
  const char* key;
  Input input;
  Edit (*draw)(const Level& level, const Polygon& points);  ///< Null for Select, Route and Scale.
  const char* icon;  ///< Lines on a square of 16, as in "2,2 14,2|8,2 8,14".

  const char* hint() const;
};

/// The first selects, and the last scales the background.
const std::vector<Tool>& tools();

/// The points of a shape that is being drawn. Each act returns them if it completes the shape, and the pen is
/// then empty again.
class Pen {
 public:
  using Done = std::optional<Polygon>;

  explicit Pen(Tool::Input input) : input_(input) {}

  const Polygon& points() const { return points_; }

  Done click(Vec2 point);

  /// After the first click, the button comes up here.
  Done release(Vec2 point, bool dragged);

  /// "4.5" goes so far towards the pointer, "4.5<30" at that angle, and "6x4" makes a rectangle on the
  /// pointer's side. Other text is an InputError.
  Done type(std::string_view text, Vec2 pointer);

  /// With too few points, it only empties the pen.
  Done finish();

  void take_back();

  /// The line to show while the pointer is here.
  Polygon trace(Vec2 pointer, bool dragging) const;

 private:
  Tool::Input input_;
  Polygon points_;
};

/// A route in the making: the first click takes a group or a waypoint, and each further one adds a target.
class RoutePen {
 public:
  std::optional<Element::Id> owner() const { return owner_; }

  /// A click on anything else is an InputError.
  std::optional<Edit> click(const Level& level, Vec2 point, double reach);

  /// Without any target, the owner loses its route.
  std::optional<Edit> finish(const Level& level);

 private:
  std::optional<Element::Id> owner_;
  std::vector<Element::Id> targets_;
};

}  // namespace throng::draft
