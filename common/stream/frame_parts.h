#pragma once

#include <map>

#include "stream/proto_items.h"

namespace throng {

/// Joins the messages of one frame.
class FrameParts {
 public:
  FrameParts(std::int64_t index, const v1::Timestep& timestep);

  void add(v1::Message& message);

  std::int64_t index() const { return index_; }
  bool whole() const { return parts_.size() == expected_; }
  bool predicted() const { return predicted_; }

  /// That of the positions, if any have come.
  std::optional<Vec2> origin() const { return origin_; }

  /// Of all parts that have come.
  Columns columns() const;

  /// Without layout, agents and metrics.
  Frame frame() const;

  /// Fills the gaps that lost parts left in `frame` and its `columns` with what the frame before showed.
  void patch(Frame& frame, Columns& columns, const Frame& before) const;

 private:
  struct Part {
    Columns columns;
    std::optional<std::pair<std::uint32_t, std::uint32_t>> covers;
    Frame items;
    std::optional<Overlay> overlay;
  };

  void read_position(v1::Position& position, Part& part);

  std::int64_t index_;
  double time_;
  std::uint32_t expected_;
  bool predicted_;
  bool has_excerpt_ = false;
  std::optional<Vec2> origin_;
  std::optional<std::array<bool, Columns::Count>> present_;
  std::size_t items_ = 0;
  std::map<std::uint32_t, Part> parts_;
};

}  // namespace throng
