#pragma once

#include <optional>
#include <vector>

#include "routing/corner_graph.h"

namespace throng {

/// Where on a door or a guide someone aims: JuPedSim's exit crossing strategies.
struct DoorAim {
  enum class Mode {
    Nearest,
    Middle,
    Straight,  ///< Straight ahead if that meets it, else its middle.
  };

  Mode mode = Mode::Nearest;
  double margin = 0.3;  ///< m to keep from its ends

  Vec2 on(const Segment& line, Vec2 from) const { return on(line, length(line.span()), from); }

  Vec2 on(const Segment& line, double width, Vec2 from) const {
    const Vec2 span = line.span();
    const double along = dot(from - line.from, span) / width;
    const bool beside = along < margin || along > width - margin;
    if (mode == Mode::Middle || width <= 2 * margin || (mode == Mode::Straight && beside))
      return line.from + 0.5 * span;
    return line.from + (std::clamp(along, margin, width - margin) / width) * span;
  }
};

/// A door, a disc if the line is a point, or any of some areas.
struct Destination {
  Segment line;
  Vec2 outward;  ///< Through a door.
  double radius = 0;
  std::vector<Polygon> areas;
};

/// The shortest way to one destination from anywhere on a surface. It is the exact solution of the eikonal
/// equation at unit speed: the distance from a point is the least, over the corners in its sight, of the way
/// to the corner plus the corner's distance. So it needs no grid, and a centimetre costs as little as a
/// kilometre.
class Field {
 public:
  /// Instead of a corner: no corner is in the way.
  static constexpr std::uint32_t straight = UINT32_MAX;

  struct Way {
    double length;
    std::uint32_t via;
  };

  Field(const CornerGraph& graph, Destination destination, DoorAim aim);

  const CornerGraph& graph() const { return *graph_; }

  /// Tries all corners, so it is for when the way is lost or new. Nothing if there is none.
  std::optional<Way> way_from(Vec2 point) const;

  /// Keeps a way up to date for someone who has moved on a little.
  std::uint32_t follow(Vec2 point, std::uint32_t via, double lane_keeping) const;

  /// The corner after this one.
  std::uint32_t after(std::uint32_t corner) const { return next_[corner]; }

  /// What to walk at. For a door that is a little beyond it, so that one steps through.
  ///
  /// All shortest ways round a corner meet in one point, where a crowd would jam. With a `lane_keeping` of 1,
  /// someone keeps their distance from the inner wall instead.
  Vec2 aim(Vec2 point, std::uint32_t via, double lane_keeping = 0) const {
    if (via == straight) return end_from(point) + 0.1 * destination_.outward;
    const CornerGraph::Corner& corner = graph_->corners()[via];
    return lane_keeping > 0 ? corner.position + lane_keeping * berth(point, via) * corner.outward
                            : corner.position;
  }

  /// Where the straight way from a point meets the destination.
  Vec2 end_from(Vec2 point) const {
    return door_width_ > 0 ? aim_.on(destination_.line, door_width_, point) : end_in_target(point);
  }

 private:
  Vec2 end_in_target(Vec2 point) const;

  /// How far out the point's lane meets the line that halves the corner, or 0 once it has passed that line.
  double berth(Vec2 point, std::uint32_t via) const;

  Vec2 waypoint(Vec2 point, std::uint32_t via) const {
    return via == straight ? end_from(point) : graph_->corners()[via].position;
  }

  const CornerGraph* graph_;
  Destination destination_;
  DoorAim aim_;
  double door_width_;             // m; 0 for a target
  std::vector<double> distance_;  // by corner
  std::vector<std::uint32_t> next_;
};

}  // namespace throng
