#include "models/wall_contacts.h"

namespace throng {

void for_each_wall_contact(const Step& step, Slot slot, double range,
                           FunctionRef<void(const WallContact&)> visit) {
  const Person& person = step.crowd.person[slot];
  if (!may_be_near_a_wall(step, person, range)) return;
  const WallIndex& walls = step.walls.on(person.surface);

  thread_local std::vector<WallContact> ends;
  ends.clear();
  const Vec2 position = step.crowd.previous[slot];
  WallContact nearest{.distance = infinity};
  walls.for_each_in(Box::around(position, range), [&](const WallIndex::Item& wall) {
    const Vec2 point = closest_point(wall.segment, position);
    const double squared = length_squared(point - position);
    if (squared > range * range || squared == 0) return;
    const double metres = std::sqrt(squared);
    const WallContact contact{(point - position) / metres, metres,
                              point != wall.segment.from && point != wall.segment.to};
    contact.face_on ? visit(contact) : ends.push_back(contact);
    if (metres < nearest.distance) nearest = contact;
  });

  if (!nearest.face_on && nearest.distance < infinity) visit(nearest);
  WallContact opposite{.distance = infinity};
  for (const WallContact& end : ends) {
    if (dot(end.towards, nearest.towards) < 0 && end.distance < opposite.distance) opposite = end;
  }
  if (opposite.distance < infinity) visit(opposite);
}

}  // namespace throng
