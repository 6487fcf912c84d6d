#include "stream/frame.h"

#include <sys/random.h>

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
  return fixed + bytes_of(removed) + bytes_of(moved_walls) + bytes_of(lines) + bytes_of(agents->id) +
         bytes_of(agents->position) + bytes_of(agents->z) + bytes_of(agents->heading) +
         bytes_of(agents->speed) + bytes_of(agents->radius) + bytes_of(agents->group) +
         bytes_of(agents->half_width) + bytes_of(agents->surface) + bytes_of(agents->knowledge) +
         bytes_of(agents->next_goal);
}

}  // namespace throng
