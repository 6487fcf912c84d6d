#include "engine/placement.h"

#include <algorithm>

namespace throng {
namespace {

double area_of(const Box& box) {
  return box.size().x < 0 || box.size().y < 0 ? 0
                                              : std::max(box.size().x, 1e-9) * std::max(box.size().y, 1e-9);
}

}  // namespace

void shuffle(std::vector<Spot>& spots, Random& random) {
  for (std::size_t i = spots.size(); i > 1; --i) std::swap(spots[i - 1], spots[random.bits() % i]);
}

Placement::Placement(const Scenario& scenario, const Walls& walls, const Itineraries& itineraries,
                     Router& router)
    : scenario_(scenario), walls_(walls), itineraries_(itineraries), router_(router) {
  for (const Surface& surface : scenario.surfaces) bounds_.push_back(bounds_of(surface.region.outline));
}

Box Placement::box_on(const Group& group, std::uint32_t surface, double spread) const {
  if (group.anywhere) return bounds_[surface];
  const Box own = group.box().grown(spread);
  return bounds_.empty() ? own : own.cut_to(bounds_[surface]);
}

// Keeping off the doors also keeps people on the two sides of one apart.
bool Placement::is_roomy(const Group& group, Spot spot, double radius) const {
  if (!group.area.empty() && !contains(group.area, spot.position)) return false;
  if (!bounds_.empty() && !scenario_.surfaces[spot.surface].region.contains(spot.position)) return false;
  const WallIndex& walls = walls_.on(spot.surface);
  return walls.clearance(spot.position, 2 * radius) >= radius &&
         !walls.nearest(spot.position, 0.999 * radius).found();
}

std::optional<Spot> Placement::sample(const Group& group, double radius, double spread,
                                      Random& random) const {
  double total = 0;
  for (const std::uint32_t surface : group.surfaces) total += area_of(box_on(group, surface, spread));
  for (int tries = 0; tries < 2000; ++tries) {
    Spot spot;
    double left = total * random.uniform();
    for (std::size_t i = 0; i < group.surfaces.size() && left >= 0; ++i) {
      spot.surface = group.surfaces[i];
      left -= area_of(box_on(group, spot.surface, spread));
    }
    const Box box = box_on(group, spot.surface, spread);
    spot.position = {random.uniform(box.min.x, box.max.x), random.uniform(box.min.y, box.max.y)};
    // A point that was asked for exactly may be as near to a wall as it likes.
    if (box.size() == Vec2{} || (area_of(box) > 0 && is_roomy(group, spot, radius))) return spot;
  }
  return std::nullopt;
}

std::optional<Spot> Placement::at_random(const Group& group, double radius, double spread, int tries,
                                         Random& random) const {
  for (; tries > 0; --tries) {
    const std::optional<Spot> spot = sample(group, radius, spread, random);
    if (!spot || (is_free(*spot, radius) && suits(group, *spot))) return spot;
  }
  return std::nullopt;
}

std::vector<Spot> Placement::packed(const Group& group, double radius, Random& random) const {
  const double pitch = 2.001 * radius;
  const double row_height = pitch * std::sqrt(3) / 2;
  std::vector<Spot> spots;
  for (const std::uint32_t surface : group.surfaces) {
    // One lattice for each surface, so that groups which share it interlock.
    const Vec2 corner = bounds_[surface].min + Vec2{pitch / 2, pitch / 2};
    const Box box = box_on(group, surface, 0);
    for (auto row = std::llround(std::ceil((box.min.y - corner.y) / row_height));; ++row) {
      const Vec2 start = corner + Vec2{row % 2 == 0 ? 0 : pitch / 2, static_cast<double>(row) * row_height};
      if (start.y > box.max.y) break;
      for (auto column = std::llround(std::ceil((box.min.x - start.x) / pitch));; ++column) {
        const Spot spot{start + Vec2{static_cast<double>(column) * pitch, 0}, surface};
        if (spot.position.x > box.max.x) break;
        if (is_roomy(group, spot, radius) && suits(group, spot)) spots.push_back(spot);
      }
    }
  }
  shuffle(spots, random);
  return spots;
}

std::optional<std::vector<Spot>> Placement::in_rows(const Group& group, double radius,
                                                    std::size_t& allowed) const {
  constexpr double air = 0.002;  // m between bodies, as in Vadere
  const double pitch = group.pitch > 0 ? group.pitch : 2 * radius + air;
  std::vector<Spot> spots;
  const auto offer = [&](Spot spot) {
    if (is_roomy(group, spot, 0.999 * radius) && suits(group, spot)) spots.push_back(spot);
  };
  for (const std::uint32_t surface :
       group.surfaces.empty() ? std::vector<std::uint32_t>{0} : group.surfaces) {
    const Box box = group.anywhere ? bounds_[surface] : group.box();
    const auto count = [pitch](double metres) {
      return static_cast<int>(std::max(1.0, metres / pitch + 1e-6));
    };
    const Vec2 inset = 0.5 * Vec2{std::min(pitch, box.size().x), std::min(pitch, box.size().y)};
    const Lattice lattice{box.min + inset, pitch, count(box.size().x), count(box.size().y)};
    if (lattice.size() > allowed) return std::nullopt;
    allowed -= lattice.size();
    lattice.for_each_in(box, [&](std::size_t, Vec2 point) { offer({point, surface}); });
    if (spots.empty()) offer({group.area.empty() ? box.centre() : centroid(group.area), surface});
  }
  return spots;
}

const Target* Placement::out_of_reach(const Group& group, Spot spot) const {
  const auto index = static_cast<std::uint32_t>(&group - scenario_.groups.data());
  for (std::int32_t leg = 0; const Target* target = itineraries_.target_of({.group = index, .leg = leg});
       ++leg) {
    if (!router_.leads_to(*target, index, spot.surface, spot.position)) return target;
  }
  return nullptr;
}

}  // namespace throng
