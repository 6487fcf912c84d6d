#include "engine/waiting_line.h"

#include "base/state.h"
#include "engine/schedule.h"

namespace throng {
namespace {

constexpr double longest_line = 10'000;  // m
constexpr double wall_distance = 1;      // m, from the end of the line
constexpr double joining_distance = 2;   // m

}  // namespace

WaitingLine::WaitingLine(const Target& queue, const WallIndex& walls, std::uint64_t seed)
    : queue_(&queue), walls_(&walls), seed_(seed), backwards_(-direction_at(radians(queue.facing_degrees))) {
  // From a little behind the head, which may lie on the counter's own wall.
  const Segment line{queue.centre + 0.01 * backwards_, queue.centre + longest_line * backwards_};
  const double share = std::min(walls.first_hit(line).value_or(1), walls.doors().first_hit(line).value_or(1));
  max_length_ = std::max(0.0, share * longest_line - wall_distance);
}

Vec2 WaitingLine::place_of(const Person& person) const {
  const std::uint32_t ahead = (person.ticket != 0 ? person.ticket : next_ticket_) - front_ticket_;
  return queue_->centre + std::min(ahead * queue_->spacing, max_length_) * backwards_;
}

bool WaitingLine::attend(Person& person, Vec2 position, double time) {
  if (person.ticket == 0) {
    const Vec2 end = place_of(person) + 0.01 * backwards_;
    if (distance(position, end) > joining_distance || walls_->first_hit({position, end})) return false;
    person.ticket = next_ticket_++;
  }
  if (person.ticket != front_ticket_) return false;
  if (!service_ends_) {
    if (distance(position, queue_->centre) >= queue_->radius) return false;
    service_ends_ =
        time + queue_->service_time.draw(Random(seed_, person.id, Purpose::Service, person.ticket));
  }
  if (!has_come(*service_ends_, time)) return false;
  service_ends_.reset();
  person.ticket = 0;
  ++front_ticket_;
  return true;
}

void WaitingLine::leave(const Person& person) {
  if (person.ticket == front_ticket_) service_ends_.reset();
  --next_ticket_;
}

void WaitingLine::keep(const State& state) {
  state.keep("tickets", std::tie(front_ticket_, next_ticket_));
  state.keep("service_ends", service_ends_);
}

}  // namespace throng
