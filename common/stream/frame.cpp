#include "stream/frame.h"

#include <sys/random.h>

#include <algorithm>
#include <chrono>

#include "base/random.h"

namespace throng {
namespace {

template <class Item>
std::size_t bytes_of(const std::vector<Item>& items) {
  return items.size() * sizeof(Item);
}

}  // namespace

std::uint64_t new_run_id() {
  std::uint64_t id = 0;
  if (::getrandom(&id, sizeof id, 0) != sizeof id) {
    id = scramble(std::chrono::system_clock::now().time_since_epoch().count());
  }
  return id | 1;  // 0 stands for "no run"
}

Vec2 origin_for(const Box& bounds) {
  return bounds.empty() ? Vec2{} : Vec2{std::round(bounds.centre().x), std::round(bounds.centre().y)};
}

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
  constexpr std::size_t fixed = 1024;  // the structs themselves and one sample of metrics
  std::size_t bytes = fixed + bytes_of(removed) + bytes_of(moved_walls) + bytes_of(lines);
  Agents::for_each_column([&](auto column) { bytes += bytes_of(*agents.*column); });
  for (const auto& overlay : overlays) bytes += bytes_of(overlay->marks);
  for (const Frame& other : compared) bytes += other.bytes();
  if (!excerpt) return bytes;
  for (const DensityImage& image : excerpt->images) bytes += bytes_of(image.counts);
  return bytes;
}

}  // namespace throng
