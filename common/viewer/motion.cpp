#include "viewer/motion.h"

namespace throng {

bool lacks_motion(const Frame& frame) {
  return frame.agents->speed.size() != frame.agents->size();
}

void Motion::add_to(Frame& frame) {
  if (!lacks_motion(frame)) return before_.reset();
  constexpr double turns_above = 0.1;  // m/s; who stands keeps their heading
  Agents agents = *frame.agents;
  const bool has_headings = !agents.heading.empty();
  agents.speed.resize(agents.size());
  agents.heading.resize(agents.size());
  const bool follows = before_ && before_->layout->run == frame.layout->run && before_->time < frame.time;
  for (std::size_t row = 0, old = 0; follows && row < agents.size(); ++row) {
    const Agents& earlier = *before_->agents;
    while (old < earlier.size() && earlier.id[old] < agents.id[row]) ++old;
    if (old == earlier.size() || earlier.id[old] != agents.id[row]) continue;
    const Vec2 velocity = (agents.position[row] - earlier.position[old]) / (frame.time - before_->time);
    agents.speed[row] = static_cast<float>(length(velocity));
    if (has_headings) continue;
    agents.heading[row] = agents.speed[row] > turns_above
                              ? static_cast<float>(std::atan2(velocity.y, velocity.x))
                              : earlier.heading[old];
  }
  frame.agents = std::make_shared<const Agents>(std::move(agents));
  before_ = Frame{frame.layout, frame.index, frame.time, frame.agents};
}

}  // namespace throng
