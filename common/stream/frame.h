#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "base/control.h"
#include "base/function_ref.h"
#include "geometry/camera.h"
#include "stream/excerpt.h"
#include "stream/layout.h"
#include "stream/overlay.h"
#include "stream/study.h"

namespace throng {

/// Everybody in a frame, as columns in rising order of id. Those after `position` are empty if unknown.
struct Agents {
  std::vector<std::uint32_t> id;
  std::vector<Vec2> position;
  std::vector<float> z;        ///< m, the height of the ground
  std::vector<float> heading;  ///< rad
  std::vector<float> speed;    ///< m/s
  std::vector<float> radius;   ///< m
  std::vector<std::int32_t> group;
  std::vector<float> half_width;  ///< m; makes the body an ellipse, with `radius` along its heading
  std::vector<std::int32_t> surface;
  std::vector<std::int32_t> knowledge;  ///< The same for those who know the same about the doors.
  std::vector<std::int32_t> next_goal;  ///< 1 + a door's index, -1 - a target's, or 0.
  std::vector<float> force;             ///< N, the sum of the normal forces on the body

  /// Visits a pointer to each member.
  template <class Visit>
  static void for_each_column(const Visit& visit) {
    using A = Agents;
    visit(&A::id);
    visit(&A::position);
    for (const auto column : {&A::z, &A::heading, &A::speed, &A::radius, &A::half_width, &A::force})
      visit(column);
    for (const auto column : {&A::group, &A::surface, &A::knowledge, &A::next_goal}) visit(column);
  }

  std::size_t size() const { return id.size(); }
  Box bounds() const;
  std::optional<std::size_t> row_of(std::uint32_t agent) const;

  bool operator==(const Agents&) const = default;
};

struct DrawnLine {
  static constexpr std::int64_t for_ever = INT64_MAX;

  Segment segment;
  std::uint32_t colour = 0xFFFFFF;  ///< 0xRRGGBB
  std::int64_t first_frame = 0;
  std::int64_t last_frame = for_ever;

  bool operator==(const DrawnLine&) const = default;
};

struct Metric {
  std::string key;
  std::variant<double, std::string> value;

  bool operator==(const Metric&) const = default;
};

struct MetricSample {
  std::int64_t frame = 0;
  double time = 0;
  std::vector<Metric> metrics;
  std::vector<Change> changes;  ///< Made since the frame before.

  bool operator==(const MetricSample&) const = default;
};

/// One moment of a run, with all that is needed to show it. So any frame can be dropped, and any frame can be
/// the first that a viewer sees. The bulk is shared and constant, so a copy is cheap and may go to another
/// thread.
struct Frame {
  std::shared_ptr<const Layout> layout;
  std::int64_t index = 0;
  double time = 0;  ///< s
  std::shared_ptr<const Agents> agents;
  std::vector<std::uint32_t> removed;  ///< Who left since the frame before.
  std::vector<WallShape>
      moved_walls;  ///< All that stand elsewhere than in the layout, in rising order of id.
  std::vector<DrawnLine> lines;
  std::optional<Camera> camera;
  std::optional<std::vector<std::uint32_t>>
      closed_doors;  ///< Sorted. Missing if unknown, or if there are no doors.

  /// Oldest first: those of frames that were dropped on the way here, then this frame's.
  std::vector<MetricSample> metrics;

  std::vector<std::shared_ptr<const Overlay>> overlays;
  std::optional<StudyProgress> study;  ///< If the run is a trial that a study shows.

  /// If a viewer compares recordings, each one's frame at this time. It is never sent or stored.
  std::vector<Frame> compared;

  /// If `agents` are only some of the crowd.
  std::shared_ptr<const Excerpt> excerpt;

  /// Of the whole crowd.
  std::size_t head_count() const { return excerpt ? excerpt->agents : agents->size(); }
  Box crowd_bounds() const { return excerpt ? excerpt->bounds : agents->bounds(); }

  /// Whether density images stand for the crowd.
  bool is_counted() const { return excerpt && !excerpt->images.empty(); }

  /// Whether it was cut down for another view.
  bool lacks(const Focus& focus) const { return excerpt && excerpt->focus != focus; }

  /// A copy that has no other overlays than these, and the force chains.
  Frame with_only(OverlaySet kept) const;

  bool is_closed(std::uint32_t door) const;

  /// Visits each wall where it stands now.
  void for_each_wall(FunctionRef<void(const WallShape&)> visit) const;

  /// Roughly what holding on to the frame costs.
  std::size_t bytes() const;

  /// What keeping it adds to keeping the one before, if any. They may share the layout and a navigation
  /// field.
  std::size_t bytes_beyond(const Frame* before) const;
};

}  // namespace throng
