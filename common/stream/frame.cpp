#include "stream/frame.h"

#include <algorithm>

#include "base/containers.h"

namespace throng {

Box Agents::bounds() const {
  Box box;
  for (const Vec2 point : position) box.add(point);
  return box;
}

std::optional<std::size_t> Agents::row_of(std::uint32_t agent) const {
  const auto found = std::ranges::lower_bound(id, agent);
  if (found == id.end() || *found != agent) return std::nullopt;
  return found - id.begin();
}

Frame Frame::with_only(OverlaySet kept) const {
  kept.set(Overlay::ForceChains);
  Frame copy = *this;
  std::erase_if(copy.overlays, [kept](const auto& overlay) { return !kept[overlay->kind]; });
  return copy;
}

bool Frame::is_closed(std::uint32_t door) const {
  return closed_doors && std::ranges::binary_search(*closed_doors, door);
}

void Frame::for_each_wall(FunctionRef<void(const WallShape&)> visit) const {
  auto moved = moved_walls.begin();
  for (const WallShape& wall : layout->walls) {
    while (moved != moved_walls.end() && moved->id < wall.id) visit(*moved++);
    visit(moved != moved_walls.end() && moved->id == wall.id ? *moved++ : wall);
  }
  while (moved != moved_walls.end()) visit(*moved++);
}

std::size_t Frame::bytes() const {
  constexpr std::size_t fixed = 1024;  // the structs themselves
  std::size_t bytes = fixed + bytes_of(removed) + bytes_of(moved_walls) + bytes_of(lines);
  Agents::for_each_column([&](auto column) { bytes += bytes_of(*agents.*column); });
  for (const auto& overlay : overlays) bytes += bytes_of(overlay->marks);
  for (const MetricSample& sample : metrics) {
    bytes += sizeof sample + bytes_of(sample.metrics) + bytes_of(sample.changes);
    for (const Metric& metric : sample.metrics) bytes += metric.key.size();
  }
  for (const Frame& other : compared) bytes += other.bytes();
  if (!excerpt) return bytes;
  for (const DensityImage& image : excerpt->images) bytes += bytes_of(image.counts);
  return bytes;
}

std::size_t Frame::bytes_beyond(const Frame* before) const {
  std::size_t own = bytes() + (before && before->layout == layout ? 0 : layout->bytes());
  for (const auto& overlay : overlays) {
    if (before && std::ranges::count(before->overlays, overlay) > 0) own -= bytes_of(overlay->marks);
  }
  return own;
}

}  // namespace throng
