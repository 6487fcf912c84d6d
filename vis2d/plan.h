#pragma once

#include <QPainter>

#include "viewer/legend.h"
#include "vis2d/viewport.h"

namespace throng {

/// One picture in the making, and what all its layers need. Places are those on the sheet, in metres.
struct Plan {
  Plan(QImage& target, const Frame& shown, const Viewport& viewport, const Look& wished);

  QImage& image;
  QPainter painter;
  const Frame& frame;
  const Sheet& sheet;
  const Look& look;
  const Theme& theme;
  const Projection projection;
  const double hairline;
  Box visible;

  /// Each layer adds its own.
  std::vector<Legend> legends;

  void stroke(const Segment& segment, const QColor& colour, double width);

  /// What is on no surface in particular shows on every storey.
  void stroke_on(std::uint32_t surface, const Segment& segment, const QColor& colour, double width);

  /// Visits the shift of each storey that shows what is on the surface.
  void for_each_shift(std::uint32_t surface, FunctionRef<void(Vec2)> visit) const;

  QPolygonF to_pixels(const Polygon& polygon, Vec2 shift) const;

  /// Visits the row and the place of each agent in the picture. It goes through the crowd in several rounds,
  /// or the last group would paint over all others where people are smaller than pixels.
  template <class Visit>
  void for_each_agent(const Visit& visit) const {
    constexpr std::size_t block = 256;
    constexpr std::size_t rounds = 32;
    const Box near = visible.grown(2);
    const std::size_t count = frame.agents->size();
    for (std::size_t round = 0; round < rounds; ++round) {
      for (std::size_t first = round * block; first < count; first += rounds * block) {
        for (std::size_t row = first; row < std::min(first + block, count); ++row) {
          const std::optional<Vec2> at = sheet.place_of(*frame.agents, row);
          if (at && near.contains(*at)) visit(row, *at);
        }
      }
    }
  }
};

/// Many lines and arrows of one colour, drawn at once.
class Lines {
 public:
  explicit Lines(Plan& plan)
      : plan_(plan), near_(plan.visible.grown(10 * plan.hairline / plan.projection.scale)) {}

  void add(const Segment& line);

  /// One that would be too short to see is left out.
  void add_arrow(Vec2 from, Vec2 span);

  void paint(const QColor& colour, double width);

 private:
  Plan& plan_;
  Box near_;
  QList<QLineF> lines_;
};

}  // namespace throng
