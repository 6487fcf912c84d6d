#include "stream/layout.h"

#include <sys/random.h>

#include <chrono>

#include "base/containers.h"
#include "base/random.h"

namespace throng {

std::size_t Layout::bytes() const {
  std::size_t bytes = sizeof(Layout) + bytes_of(walls) + bytes_of(targets) + bytes_of(groups) +
                      bytes_of(surfaces) + bytes_of(doors) + bytes_of(gauges) + bytes_of(zones) +
                      provenance.definition.size();
  for (const SurfaceShape& surface : surfaces) {
    bytes += bytes_of(surface.region.outline);
    for (const Polygon& hole : surface.region.holes) bytes += bytes_of(hole);
  }
  return bytes;
}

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

}  // namespace throng
