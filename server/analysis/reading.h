#pragma once

#include <cmath>
#include <optional>
#include <vector>

#include "geometry/region.h"

// What is measured in one frame. Densities are people a square metre, and speeds m/s. A speed that the rules
// leave undefined is NaN.
namespace throng::analysis {

/// Of the values that are numbers.
struct Mean {
  double sum = 0;
  std::int64_t count = 0;

  void add(double value) {
    if (std::isnan(value)) return;
    sum += value;
    ++count;
  }

  double value_or(double otherwise) const { return count > 0 ? sum / static_cast<double>(count) : otherwise; }
};

/// A point of the fundamental diagram.
struct Sample {
  double density = 0;
  double speed = 0;
};

struct Crossing {
  std::uint32_t id;
  std::int64_t frame;
  double speed;
};

struct Passage {
  std::uint32_t id;
  std::int64_t entering;  ///< The first frame inside.
  std::int64_t leaving;   ///< The first frame outside again.
  Sample sample;
};

struct Individual {
  std::uint32_t id;
  std::size_t storey;
  Vec3 position;
  Sample sample;
  Region cell;         ///< In one dimension there is none,
  double headway = 0;  ///< but these metres to the next person along x.
};

struct LineReading {
  std::int64_t count = 0;  ///< Of all who have crossed so far.
  std::vector<Crossing> crossings;
};

struct AreaReading {
  std::int64_t people = 0;
  Sample classic;
  std::optional<Sample> voronoi;
  std::vector<Passage> passages;        ///< Those that have just ended.
  std::vector<Individual> individuals;  ///< Those whose cells reach into the area.
};

/// Method D in each square of a grid.
struct Profile {
  std::size_t storey = 0;
  Vec2 top_left;
  Vec2 square;
  std::size_t rows = 0;
  std::size_t columns = 0;
  std::vector<Sample> samples;  ///< Row by row, from the top.

  Vec2 centre_of(std::size_t index) const {
    const std::size_t row = index / columns;
    return top_left + Vec2{(static_cast<double>(index % columns) + 0.5) * square.x,
                           -(static_cast<double>(row) + 0.5) * square.y};
  }
};

/// Someone outside the walkable area, who has no cell in this frame.
struct Stray {
  std::uint32_t id;
  Vec2 position;
};

/// Someone who is back after missing from the frame before.
struct Gap {
  std::uint32_t id;
  std::optional<std::int64_t> last_frame;  ///< Unless that was so long ago that the track begins anew.
};

struct Reading {
  std::int64_t frame = 0;
  double time = 0;
  std::vector<LineReading> lines;  ///< These two are in the order of the Setup's.
  std::vector<AreaReading> areas;
  std::vector<Individual> everybody;
  std::vector<Profile> profiles;  ///< One for each storey, if this frame has them.
  std::vector<Stray> strays;
  std::vector<Gap> gaps;
};

}  // namespace throng::analysis
