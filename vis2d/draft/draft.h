#pragma once

#include <unordered_map>

#include "draft/element.h"
#include "scenario/scenario.h"

namespace throng::draft {

/// Something of a scenario that can be taken hold of in the plan.
struct Shape {
  enum class Kind { Surface, Hole, Wall, Guide, Zone, Group, Target, Gauge, Door };

  /// What its points are.
  enum class Form {
    Line,
    Ring,
    Box,   ///< The corners, anticlockwise from the lower left.
    Disc,  ///< The centre, and a point of the rim.
    Spot,  ///< The middle of the surface that a group fills.
  };

  const Element* element;
  Kind kind;
  Form form;
  Polygon points;
  std::uint32_t index = 0;  ///< In the scenario's list of its kind. For a hole, that of its surface.
  std::vector<std::uint32_t> surfaces;  ///< Those that it is on. Without any it is on every floor.

  Element::Id id() const { return element->id(); }
  Vec2 centre() const;

  /// The same points in another place give the outline there.
  Polygon outline(const Polygon& at) const;
  Polygon outline() const { return outline(points); }
  void for_each_edge(const Polygon& at, FunctionRef<void(const Segment&)> visit) const;

  /// Its points once one of them is pulled to a place.
  Polygon pulled(std::size_t point, Vec2 to) const;
};

/// A native scenario as it is being drawn: its elements, and what the reader makes of them. It may be far
/// from fit to run. It never changes; an edit makes another.
class Draft {
 public:
  /// If nothing can be made of it, as with a broken expression, that is an InputError.
  Draft(Element root, const std::string& file);
  Draft(const Draft&) = delete;
  Draft& operator=(const Draft&) = delete;

  const Element& root() const { return root_; }
  const Scenario& scenario() const { return scenario_; }

  /// For the checks and the server. Their lines are those of `element_at`.
  const std::string& text() const { return text_; }
  const Element& element_at(LineNumber line) const;
  const Element& element_of(const Surface& surface) const { return element_at(surface.place.line); }

  /// The reader's errors: values and names that it cannot take.
  const std::vector<std::string>& faults() const { return faults_; }

  const std::vector<Shape>& shapes() const { return shapes_; }

  /// Null for an element that has none.
  const Shape* shape_of(Element::Id id) const;

 private:
  void find_shapes(const std::vector<Door>& doors_as_written);

  Element root_;
  std::vector<Element::Start> starts_;
  std::string text_;
  Scenario scenario_;
  std::vector<std::string> faults_;
  std::vector<Shape> shapes_;
  std::unordered_map<Element::Id, std::size_t> by_id_;
};

/// A line of a report of problems, taken apart.
struct Finding {
  LineNumber line = 0;
  bool error = false;
  std::string cause;
  std::optional<Vec2> place;  ///< The first point that the cause names.

  static Finding parse(std::string_view report_line, std::string_view file);
};

}  // namespace throng::draft
