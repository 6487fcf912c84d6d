#include "stream/excerpt.h"

#include <algorithm>

#include "base/random.h"
#include "stream/storeys.h"

namespace throng {
namespace {

using Rows = std::vector<std::uint32_t>;

Rows rows_in(const Agents& agents, const Box& region) {
  Rows rows(agents.size() + 1);
  std::size_t count = 0;
  for (std::uint32_t row = 0; row < agents.size(); ++row) {
    const auto [x, y] = agents.position[row];
    rows[count] = row;
    // Rows are in no order of place, so a branch would often be guessed wrong.
    count += (x >= region.min.x) & (x <= region.max.x) & (y >= region.min.y) & (y <= region.max.y);
  }
  rows.resize(count);
  return rows;
}

// The chance to stay falls as a body's area in the picture does. Each keeps its lot, so that nobody flickers.
void thin_out(Rows& rows, const Agents& agents, Vec3 eye, std::size_t most) {
  const auto rank = [&](std::uint32_t row) {
    const double squared = length_squared(agents.position[row] - Vec2{eye.x, eye.y}) + eye.z * eye.z;
    return squared * static_cast<double>(scramble(agents.id[row]) >> 11);
  };
  const std::size_t stride = std::max<std::size_t>(1, most / 4096);
  std::vector<double> sample;
  for (std::size_t i = 0; i < rows.size(); i += stride) sample.push_back(rank(rows[i]));
  const auto limit = sample.begin() + static_cast<std::ptrdiff_t>(std::min(most / stride, sample.size() - 1));
  std::ranges::nth_element(sample, limit);
  std::erase_if(rows, [&](std::uint32_t row) { return rank(row) >= *limit; });
}

// Cells are a power of two wide and fixed to the plan, so that they do not shimmer as the view moves.
std::vector<DensityImage> images_of(const Rows& rows, const Agents& agents, const Storeys& storeys,
                                    const Box& area, double least_cell) {
  const auto cells_over = [&](double cell, double Vec2::*axis) {
    return std::floor(area.max.*axis / cell) - std::floor(area.min.*axis / cell) + 1;
  };
  const auto too_many = [&](double cell) {
    const double each = cells_over(cell, &Vec2::x) * cells_over(cell, &Vec2::y);
    return each > 4 && each * static_cast<double>(storeys.count()) > DensityImage::most_cells;
  };
  double cell = 1;
  while (cell < least_cell || too_many(cell)) cell *= 2;

  const Vec2 first{std::floor(area.min.x / cell), std::floor(area.min.y / cell)};
  const auto columns = static_cast<std::uint32_t>(cells_over(cell, &Vec2::x));
  const auto lines = static_cast<std::uint32_t>(cells_over(cell, &Vec2::y));
  std::vector<DensityImage> images;
  for (std::uint32_t storey = 0; storey < storeys.count(); ++storey)
    images.push_back(
        {storey, cell * first, cell, columns, std::vector<std::uint32_t>(std::size_t{columns} * lines)});
  for (const std::uint32_t row : rows) {
    const Vec2 place = (1 / cell) * agents.position[row] - first;
    const std::size_t column = std::min(static_cast<std::uint32_t>(place.x), columns - 1);
    const std::size_t line = std::min(static_cast<std::uint32_t>(place.y), lines - 1);
    ++images[images.size() == 1 ? 0 : storeys.of_agent(agents, row)].counts[line * columns + column];
  }
  return images;
}

Agents only(const Rows& rows, const Agents& agents) {
  Agents chosen;
  Agents::for_each_column([&](auto column) {
    if ((agents.*column).empty()) return;
    (chosen.*column).resize(rows.size());
    std::ranges::transform(rows, (chosen.*column).begin(),
                           [&](std::uint32_t row) { return (agents.*column)[row]; });
  });
  return chosen;
}

}  // namespace

Frame excerpt_of(const Frame& frame, const Focus& focus, const Storeys& storeys) {
  const Agents& agents = *frame.agents;
  Excerpt excerpt{focus, static_cast<std::uint32_t>(agents.size()), agents.bounds()};
  const Box region = focus.region.value_or(excerpt.bounds);
  Rows rows = rows_in(agents, region);
  const bool too_many = rows.size() > focus.most_agents;
  if (too_many && focus.eye) {
    thin_out(rows, agents, *focus.eye, focus.most_agents);
  } else if (too_many) {
    excerpt.images = images_of(rows, agents, storeys, excerpt.bounds.cut_to(region), focus.cell);
    rows.clear();
  }

  Frame part = frame;
  part.agents = std::make_shared<const Agents>(only(rows, agents));
  part.excerpt = std::make_shared<const Excerpt>(std::move(excerpt));
  for (std::shared_ptr<const Overlay>& overlay : part.overlays) {
    Overlay cut{overlay->kind, overlay->name};
    if (!too_many) {
      std::ranges::copy_if(overlay->marks, std::back_inserter(cut.marks),
                           [&](const Overlay::Mark& mark) { return region.contains(mark.at); });
    }
    overlay = std::make_shared<const Overlay>(std::move(cut));
  }
  return part;
}

}  // namespace throng
