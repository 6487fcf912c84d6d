#include <QPainterPath>
#include <numeric>

#include "vis2d/layers.h"

namespace throng {
namespace {

constexpr double sigma = 0.6;  // m; of the Gaussian that each person is spread over
constexpr double densest = 5;  // people a square metre, at the end of the scale
constexpr std::size_t most_clipping_surfaces = 500;

/// Cells that are fixed to the sheet, so that the map does not shimmer when the view moves.
struct Cells {
  Cells(const Box& area, double cell_side)
      : side(cell_side),
        corner(side * Vec2{std::floor(area.min.x / side), std::floor(area.min.y / side)}),
        columns(static_cast<int>(area.size().x / side) + 2),
        rows(static_cast<int>(area.size().y / side) + 2),
        values(static_cast<std::size_t>(columns) * rows) {}

  /// As a server has counted them.
  Cells(const DensityImage& image, Vec2 shift)
      : side(image.cell),
        corner(image.corner + shift),
        columns(static_cast<int>(image.columns)),
        rows(static_cast<int>(image.counts.size() / image.columns)),
        values(image.counts.size()) {
    std::ranges::transform(image.counts, values.begin(),
                           [&](std::uint32_t count) { return static_cast<float>(count / (side * side)); });
  }

  float& at(int column, int row) { return values[static_cast<std::size_t>(row) * columns + column]; }

  void add_person(Vec2 place) {
    const Vec2 cell = (place - corner) / side - Vec2{0.5, 0.5};
    if (cell.x < 0 || cell.y < 0 || cell.x >= columns - 1 || cell.y >= rows - 1) return;
    const auto column = static_cast<int>(cell.x);
    const auto row = static_cast<int>(cell.y);
    for (const int up : {0, 1}) {
      for (const int right : {0, 1}) {
        const double share = std::abs(1 - right - (cell.x - column)) * std::abs(1 - up - (cell.y - row));
        at(column + right, row + up) += static_cast<float>(share / (side * side));
      }
    }
  }

  void blur() {
    const int reach = static_cast<int>(3 * sigma / side);
    std::vector<float> weights;
    for (int i = -reach; i <= reach; ++i)
      weights.push_back(static_cast<float>(std::exp(-0.5 * std::pow(i * side / sigma, 2))));
    const float sum = std::accumulate(weights.begin(), weights.end(), 0.0F);
    // The margin round the picture is as wide as the reach, so what runs over the end of a row is never seen.
    for (const std::ptrdiff_t stride : {1, columns}) {
      std::vector<float> blurred(values.size());
      for (int i = -reach; i <= reach; ++i) {
        const float weight = weights[i + reach] / sum;
        const std::ptrdiff_t shift = i * stride;
        for (std::ptrdiff_t k = std::max<std::ptrdiff_t>(0, -shift);
             k < std::ssize(values) - std::max<std::ptrdiff_t>(0, shift); ++k)
          blurred[k] += weight * values[k + shift];
      }
      values = std::move(blurred);
    }
  }

  double side;
  Vec2 corner;
  int columns;
  int rows;
  std::vector<float> values;
};

void clip_to_floors(Plan& plan) {
  const std::vector<SurfaceShape>& surfaces = plan.frame.layout->surfaces;
  if (surfaces.empty() || surfaces.size() > most_clipping_surfaces) return;
  QPainterPath floors;
  for (std::uint32_t index = 0; index < surfaces.size(); ++index) {
    if (const std::optional<Vec2> shift = plan.sheet.shift_of(index))
      floors.addPolygon(plan.to_pixels(surfaces[index].region.outline, *shift));
  }
  floors.setFillRule(Qt::WindingFill);
  plan.painter.setClipPath(floors);
}

void paint_cells(Plan& plan, Cells cells) {
  constexpr int shades = 255;
  std::array<QRgb, shades + 1> colours{};
  for (int i = 0; i <= shades; ++i) {
    const QColor colour = along_scale(plan.theme.heat, static_cast<double>(i) / shades);
    colours[i] = qPremultiply(translucent(colour, std::min(255, 10 * i)).rgba());
  }
  QImage map(cells.columns, cells.rows, QImage::Format_ARGB32_Premultiplied);
  for (int row = 0; row < cells.rows; ++row) {
    auto* line = reinterpret_cast<QRgb*>(map.scanLine(cells.rows - 1 - row));
    for (int column = 0; column < cells.columns; ++column)
      line[column] =
          colours[static_cast<std::size_t>(std::min(cells.at(column, row) / densest, 1.0) * shades)];
  }

  plan.painter.save();
  clip_to_floors(plan);
  plan.painter.setRenderHint(QPainter::SmoothPixmapTransform);
  plan.painter.drawImage(QRectF(plan.projection.to_pixels(cells.corner + Vec2{0, cells.rows * cells.side}),
                                cells.side * plan.projection.scale * QSizeF(map.size())),
                         map);
  plan.painter.restore();
}

}  // namespace

void paint_density(Plan& plan) {
  if (plan.frame.is_counted()) {
    for (const DensityImage& image : plan.frame.excerpt->images) {
      const bool known = image.storey < plan.sheet.storeys().count();
      if (const std::optional<Vec2> shift = known ? plan.sheet.shift(image.storey) : std::nullopt)
        paint_cells(plan, {image, *shift});
    }
  } else {
    const double side = std::max(sigma / 4, 3 * plan.hairline / plan.projection.scale);
    Cells cells(plan.visible.grown(3 * sigma + side), side);
    plan.for_each_agent([&](std::size_t, Vec2 at) { cells.add_person(at); });
    cells.blur();
    paint_cells(plan, std::move(cells));
  }
  plan.legends.push_back({.title = "Density", .scale = plan.theme.heat, .low = "0", .high = "5 /m²"});
}

}  // namespace throng
