#include "engine/occupancy.h"

#include <algorithm>
#include <bit>
#include <utility>

#include "base/random.h"

namespace throng {
namespace {

constexpr std::uint32_t nobody = UINT32_MAX;

// Cells are a metre wide.
std::int64_t cell_of(double coordinate) {
  return static_cast<std::int64_t>(std::floor(coordinate));
}

}  // namespace

Occupancy::Occupancy(std::size_t expected) : first_(std::bit_floor(expected), nobody) {
  bodies_.reserve(expected);
  next_.reserve(expected);
}

// The cells of a row follow each other, so that a search misses the cache once for each row.
std::size_t Occupancy::chain_of(std::uint32_t surface, std::int64_t column, std::int64_t row) const {
  return (hash_combine(surface, row) + column) & (first_.size() - 1);
}

void Occupancy::link(std::uint32_t body) {
  const auto& [position, radius, surface] = bodies_[body];
  next_[body] = std::exchange(first_[chain_of(surface, cell_of(position.x), cell_of(position.y))], body);
}

void Occupancy::add(Spot spot, double radius) {
  const auto number = static_cast<std::uint32_t>(bodies_.size());
  bodies_.push_back({spot.position, static_cast<float>(radius), spot.surface});
  next_.push_back(nobody);
  largest_radius_ = std::max<double>(largest_radius_, bodies_.back().radius);
  if (number >= 2 * first_.size()) {
    first_.assign(std::max<std::size_t>(64, 4 * first_.size()), nobody);
    for (std::uint32_t body = 0; body < number; ++body) link(body);
  }
  link(number);
}

bool Occupancy::is_free(Spot spot, double radius) const {
  if (bodies_.empty()) return true;
  const Vec2 at = spot.position;
  const double reach = radius + largest_radius_;
  for (std::int64_t row = cell_of(at.y - reach); row <= cell_of(at.y + reach); ++row) {
    for (std::int64_t column = cell_of(at.x - reach); column <= cell_of(at.x + reach); ++column) {
      for (std::uint32_t i = first_[chain_of(spot.surface, column, row)]; i != nobody; i = next_[i]) {
        const Body& body = bodies_[i];
        if (body.surface == spot.surface && distance(body.position, at) < radius + body.radius) return false;
      }
    }
  }
  return true;
}

}  // namespace throng
