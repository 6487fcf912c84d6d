#pragma once

#include <optional>
#include <vector>

#include "engine/model.h"
#include "engine/occupancy.h"

namespace throng {

/// Puts them in a random order.
void shuffle(std::vector<Spot>& spots, Random& random);

/// Finds room for newcomers in their group's area: clear of walls and of each other, and with a way to their
/// goal.
class Placement {
 public:
  Placement(const Scenario& scenario, const Walls& walls, const Itineraries& itineraries, Router& router);

  /// Forgets who stood where.
  void clear(std::size_t expected = 0) { occupancy_ = Occupancy(expected); }
  void occupy(Spot spot, double radius) { occupancy_.add(spot, radius); }
  bool is_free(Spot spot, double radius) const { return occupancy_.is_free(spot, radius); }

  /// Uniformly in the group's area, which `spread` widens to each side. Nothing after so many `tries` inside
  /// it.
  std::optional<Spot> at_random(const Group& group, double radius, double spread, int tries,
                                Random& random) const;

  /// The spots of a densest packing of bodies of this radius, whether taken or not, in random order.
  std::vector<Spot> packed(const Group& group, double radius, Random& random) const;

  /// The spots of the group's own lattice, whether taken or not, row by row. An area that is too small for
  /// any has its middle. The lattice's points are taken off `allowed`; nothing if they are more.
  std::optional<std::vector<Spot>> in_rows(const Group& group, double radius, std::size_t& allowed) const;

  /// The first of the group's targets that has no way to it from the spot, or null.
  const Target* out_of_reach(const Group& group, Spot spot) const;

  /// Any spot of the group's area, without regard to people and goals.
  std::optional<Spot> sample(const Group& group, double radius, double spread, Random& random) const;

 private:
  Box box_on(const Group& group, std::uint32_t surface, double spread) const;
  bool is_roomy(const Group& group, Spot spot, double radius) const;
  bool suits(const Group& group, Spot spot) const {
    return scenario_.surfaces.empty() || !out_of_reach(group, spot);
  }

  const Scenario& scenario_;
  const Walls& walls_;
  const Itineraries& itineraries_;
  Router& router_;
  std::vector<Box> bounds_;  // by surface
  Occupancy occupancy_;
};

}  // namespace throng
