#pragma once

#include <string>
#include <vector>

#include "base/plot_axis.h"
#include "stream/layout.h"

// Pieces of pictures. Their styles are classes, which page.cpp defines.
namespace throng::html {

/// Nothing for no steps.
std::string path(std::string_view style, const std::string& steps);

std::string label(Vec2 at, std::string_view style, std::string_view text, double turn = 0);

/// The axes of a plot. Places are shares of its width and height, from the lower left.
class PlotFrame {
 public:
  using Ticks = std::vector<PlotAxis::Tick>;

  /// With room above for so many rows of a legend.
  explicit PlotFrame(bool wide, std::size_t legend_rows = 0);

  /// Up to what is plotted. `words` along x are cut to fit.
  std::string opening(const std::string& x_label, const Ticks& x_ticks, const std::string& y_label,
                      const Ticks& y_ticks, bool words = false) const;

  Vec2 at(Vec2 place) const {
    return {box_.min.x + place.x * box_.size().x, box_.max.y - place.y * box_.size().y};
  }

  /// The steps of a path that draws the shape at each place.
  std::string marks(const std::vector<Vec2>& places, std::string_view shape) const;
  std::string line(const std::vector<Vec2>& places) const;

 private:
  Vec2 size_;
  Box box_;
};

/// A floor plan from above, with its size below it.
class PlanFrame {
 public:
  using Shown = FunctionRef<bool(std::uint32_t surface)>;

  /// `below` is the room that is left under it, for a legend.
  explicit PlanFrame(const Box& bounds, double below = 0);

  std::string opening(const std::string& title) const;
  Vec2 size() const { return size_; }
  Vec2 at(Vec2 point) const;

  /// The steps of a closed path.
  std::string ring(const Polygon& corners) const;

  std::string floors(const Layout& layout, Shown shown) const;

  /// With the doors.
  std::string walls(const Layout& layout, Shown shown) const;

 private:
  Box bounds_;
  double scale_;
  double height_;  // of the plan alone
  Vec2 size_;
};

}  // namespace throng::html
