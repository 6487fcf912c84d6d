#pragma once

#include <unordered_map>

#include "scenario/element_reader.h"
#include "scenario/scenario.h"

namespace throng {

/// Reads the rooms, surfaces, doors and guides of a native scenario, and resolves other elements' references
/// to them.
class NativeBuildingReader {
 public:
  explicit NativeBuildingReader(Scenario& scenario) : scenario_(scenario) {}

  void read(ElementReader& root);

  /// That which the attribute names, or no_surface.
  std::uint32_t surface_in(ElementReader& element, std::string_view key = "surface") const;

  /// Those which the attributes `room` and `surface` name.
  std::vector<std::uint32_t> surfaces_in(ElementReader& element) const;

 private:
  using Index = std::unordered_map<std::string, std::uint32_t>;

  std::uint32_t add_room(ElementReader& element, Room room);
  void read_surface(ElementReader& element, std::optional<std::uint32_t> room);
  void read_door(ElementReader& element);
  void read_event(ElementReader& element);

  Scenario& scenario_;
  Index rooms_;
  Index surfaces_;
  Index doors_;
};

/// From the attribute `points`: "x y, x y, ...".
Polygon read_polygon(ElementReader& element);

Segment read_segment(ElementReader& element);

}  // namespace throng
