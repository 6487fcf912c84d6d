#include "models/contact/site.h"

#include <algorithm>

#include "base/state.h"
#include "scenario/building.h"

namespace throng::contact {
namespace {

constexpr double fastest_wall = 5;  // m/s; a faster one has jumped

}  // namespace

EngineSite::EngineSite(const Scenario& scenario, const mechanics::Laws& laws) {
  for (const Wall& wall : scenario.walls) materials_.push_back(laws.of_wall(wall.material));
  materials_.push_back(laws.of_wall(""));
  for (const Surface& surface : scenario.surfaces) planes_.push_back(surface.plane);
}

void EngineSite::for_each_face(std::uint32_t body, const Box& box,
                               FunctionRef<void(const mechanics::Face&)> visit) const {
  const Step& step = *step_;
  const Box reach = swept_to_.empty() ? box : box.grown(fastest_wall * step.dt);
  step.sight.for_each_wall(step.crowd.person[body].surface, reach, [&](const Walls::Item& wall) {
    mechanics::Face face{wall.id, materials_[std::min<std::size_t>(wall.id, materials_.size() - 1)],
                         wall.segment};
    const auto before = std::ranges::lower_bound(swept_to_, wall.id, {}, &Walls::Item::id);
    if (before != swept_to_.end() && before->id == wall.id) {
      const Segment velocity{(wall.segment.from - before->segment.from) / step.dt,
                             (wall.segment.to - before->segment.to) / step.dt};
      if (std::max(length(velocity.from), length(velocity.to)) <= fastest_wall)
        face = {face.id, face.material, before->segment, velocity};
    }
    visit(face);
  });
}

bool EngineSite::on_one_floor(std::uint32_t body, std::uint32_t other) const {
  const Crowd& crowd = step_->crowd;
  if (crowd.person[body].surface == crowd.person[other].surface) return true;
  const auto height = [&](Slot slot) {
    return planes_[crowd.person[slot].surface].height_at(crowd.previous[slot]);
  };
  return std::abs(height(body) - height(other)) < same_storey;
}

void EngineSite::keep(const State& state) {
  state.keep_each("swept_to", swept_to_,
                  [](Walls::Item& w) { return std::tie(w.id, w.segment.from, w.segment.to); });
}

}  // namespace throng::contact
