#include "stream/columns.h"

#include <algorithm>
#include <bit>
#include <span>

namespace throng {
namespace {

constexpr double millimetres = 1000;

/// A column of Agents, and the steps of its whole numbers in one of its units.
struct Scaled {
  Columns::Index index;
  std::vector<float> Agents::*column;
  double steps;
};

constexpr std::array scaled_columns = {
    Scaled{Columns::Z, &Agents::z, millimetres},
    Scaled{Columns::Heading, &Agents::heading, degrees(1)},
    Scaled{Columns::Speed, &Agents::speed, 100},
    Scaled{Columns::Radius, &Agents::radius, millimetres},
    Scaled{Columns::HalfWidth, &Agents::half_width, millimetres},
    Scaled{Columns::Force, &Agents::force, 1},
};

constexpr std::array whole_columns = {
    std::pair(Columns::Group, &Agents::group),
    std::pair(Columns::Surface, &Agents::surface),
    std::pair(Columns::Knowledge, &Agents::knowledge),
    std::pair(Columns::NextGoal, &Agents::next_goal),
};

// Adding the constant leaves the nearest whole number in the lowest bits, in a way that vectorises.
std::int32_t rounded(double value) {
  const double above = value > INT32_MIN ? value : INT32_MIN;
  return static_cast<std::int32_t>(
      std::bit_cast<std::int64_t>((above < INT32_MAX ? above : INT32_MAX) + 0x1.8p52));
}

/// Rows that follow each other in this frame and, unless they are newcomers, in the one before.
struct Stretch {
  std::size_t begin;
  std::size_t count;
  std::optional<std::size_t> before;
};

std::vector<Stretch> stretches_of(const std::vector<std::uint32_t>& ids,
                                  const std::vector<std::uint32_t>& before) {
  std::vector<Stretch> stretches;
  auto old = before.begin();
  for (auto first = ids.begin(); first != ids.end();
       first += static_cast<std::ptrdiff_t>(stretches.back().count)) {
    old = std::find_if(old, before.end(), [&](std::uint32_t id) { return id >= *first; });
    const bool known = old != before.end() && *old == *first;
    const auto last = known ? std::mismatch(first, ids.end(), old, before.end()).first
                            : std::find_if(first, ids.end(), [&](std::uint32_t id) {
                                return old != before.end() && id >= *old;
                              });
    stretches.push_back(
        {static_cast<std::size_t>(first - ids.begin()), static_cast<std::size_t>(last - first)});
    if (!known) continue;
    stretches.back().before = old - before.begin();
    old += last - first;
  }
  return stretches;
}

// Differences wrap round, so that any two values have one.
std::int32_t plus(std::int32_t a, std::int32_t b) {
  return static_cast<std::int32_t>(static_cast<std::uint32_t>(a) + static_cast<std::uint32_t>(b));
}

std::int32_t minus(std::int32_t a, std::int32_t b) {
  return static_cast<std::int32_t>(static_cast<std::uint32_t>(a) - static_cast<std::uint32_t>(b));
}

/// Turns `given` into differences from what is expected, or back, and leaves the true numbers in `values`.
void predict(bool encoding, std::span<std::int32_t> given, const std::int32_t* expected,
             std::int32_t* values) {
  if (encoding) {
    std::ranges::copy(given, values);
    for (std::size_t i = 0; i < given.size(); ++i) given[i] = minus(given[i], expected[i]);
  } else {
    for (std::size_t i = 0; i < given.size(); ++i) values[i] = given[i] = plus(given[i], expected[i]);
  }
}

}  // namespace

Columns Columns::from(const Agents& agents, Vec2 origin) {
  Columns columns{.id = agents.id};
  columns.values[X].resize(agents.size());
  columns.values[Y].resize(agents.size());
  for (std::size_t i = 0; i < agents.size(); ++i) {
    const Vec2 offset = millimetres * (agents.position[i] - origin);
    columns.values[X][i] = rounded(offset.x);
    columns.values[Y][i] = rounded(offset.y);
  }
  for (const Scaled& scaled : scaled_columns) {
    columns.values[scaled.index].resize((agents.*scaled.column).size());
    std::ranges::transform(agents.*scaled.column, columns.values[scaled.index].begin(),
                           [&](float value) { return rounded(value * scaled.steps); });
  }
  for (const auto& [index, column] : whole_columns) columns.values[index] = agents.*column;
  return columns;
}

Agents Columns::to_agents(Vec2 origin) const {
  Agents agents{.id = id};
  for (const auto& [index, column] : whole_columns) agents.*column = values[index];
  agents.position.resize(id.size());
  for (std::size_t i = 0; i < id.size(); ++i) {
    // Dividing last gives the double that is nearest to the decimal number.
    const Vec2 offset{static_cast<double>(values[X][i]), static_cast<double>(values[Y][i])};
    agents.position[i] = (millimetres * origin + offset) / millimetres;
  }
  for (const Scaled& scaled : scaled_columns) {
    (agents.*scaled.column).resize(values[scaled.index].size());
    std::ranges::transform(values[scaled.index], (agents.*scaled.column).begin(),
                           [&](std::int32_t value) { return static_cast<float>(value / scaled.steps); });
  }
  return agents;
}

void Columns::append(const Columns& other, std::size_t row, const std::array<bool, Count>& wanted) {
  id.push_back(other.id[row]);
  for (std::size_t c = 0; c < Count; ++c) {
    if (wanted[c]) values[c].push_back(other.values[c].empty() ? 0 : other.values[c][row]);
  }
}

void Predictor::apply(Columns& columns, bool encoding) {
  const std::vector<Stretch> stretches = stretches_of(columns.id, last_.id);
  for (std::size_t c = 0; c < Columns::Count; ++c) {
    const std::size_t rows = columns.values[c].size();
    if (rows == 0) {
      last_.values[c].clear();
      continue;
    }
    const bool moves = c < next_.size();
    spare_values_.resize(rows);
    if (moves) spare_next_.resize(rows);
    for (const auto& [begin, count, before] : stretches) {
      std::int32_t* given = &columns.values[c][begin];
      std::int32_t* values = &spare_values_[begin];
      if (!before || last_.values[c].empty()) {
        std::copy_n(given, count, values);
        if (moves) std::copy_n(given, count, &spare_next_[begin]);
        continue;
      }
      const std::int32_t* last = &last_.values[c][*before];
      predict(encoding, {given, count}, moves ? &next_[c][*before] : last, values);
      if (moves)
        std::transform(values, values + count, last, &spare_next_[begin],
                       [](auto now, auto then) { return plus(now, minus(now, then)); });
    }
    last_.values[c].swap(spare_values_);
    if (moves) next_[c].swap(spare_next_);
  }
  last_.id = columns.id;
  primed_ = true;
}

}  // namespace throng
