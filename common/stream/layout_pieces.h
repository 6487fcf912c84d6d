#pragma once

#include <map>
#include <memory>

#include "stream/proto_items.h"

namespace throng {

/// Joins the reset and scenario messages of one run into its Layout, which grows as pieces arrive.
class LayoutPieces {
 public:
  explicit LayoutPieces(std::uint64_t run) : run_(run) {}

  void add(const v1::Reset& reset);
  void add(const v1::Scenario& scenario);

  /// The same object until something new has come. `fps` serves while no piece has told it.
  std::shared_ptr<const Layout> layout(Vec2 origin, double fps);

 private:
  std::uint64_t run_;
  Provenance provenance_;
  std::uint32_t revision_received_ = 0;
  std::uint32_t expected_ = 0;
  std::map<std::uint32_t, std::pair<Layout, std::vector<SurfaceStretch>>> pieces_;
  std::size_t items_ = 0;
  std::size_t bytes_ = 0;
  std::uint32_t next_revision_ = 0;  // runs ahead of the sender's while pieces trickle in
  std::shared_ptr<const Layout> joined_;
};

}  // namespace throng
