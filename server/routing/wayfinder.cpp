#include "routing/wayfinder.h"

#include <array>

#include "base/state.h"
#include "routing/door_choice.h"
#include "routing/way_state.h"

namespace throng {
namespace {

constexpr double look_period = 0.2;  // s between looks for the next corner; in between a step costs a look-up
constexpr double waiting_distance = 0.4;  // m from a closed door
constexpr double hopeless_after = 180;    // s in which nobody got to another surface or target; people then
                                          // stop sidestepping, so that the run can end
constexpr int legs_ahead = 4;             // of a way, in which to look for guides

constexpr Slot batch_size = 128;
constexpr double guide_reach = 0.3;  // m; nearer than this, a guide has done its work

void feel_crowding(const Step& step, Slot slot) {
  constexpr double slowed_below = 0.75;
  const Person& person = step.crowd.person[slot];
  if (step.time <= person.sets_off) return;
  Wayfinding& way = step.crowd.wayfinding[slot];
  const double share_of_speed = length(step.crowd.velocity[slot]) / person.desired_speed;
  const int change = share_of_speed < slowed_below ? 5 : -1;  // for each look: up in 8 s, and down in 40 s
  way.crowding = static_cast<std::uint8_t>(std::clamp(way.crowding + change, 0, Wayfinding::most_crowding));
}

/// The share of their lane that someone keeps to. Setting off from rest is too short to count.
double lane_keeping(const Wayfinding& way) {
  constexpr double setting_off = 30;
  return std::max(0.0, (way.crowding - setting_off) / (Wayfinding::most_crowding - setting_off));
}

// Models without noise have states of balance, such as an arch of people before a door, which real people
// break by shifting about. So whoever gets nowhere for long tries another direction each second.
Vec2 sidestep(const Step& step, const Person& person, Vec2 direction) {
  constexpr double widest_after = 8;  // s more
  if (!person.held_up()) return direction;
  const double widest =
      radians(90) * std::min(1.0, (person.still_seconds - Person::held_up_after) / widest_after);
  return rotated(direction, {},
                 Random(step.seed, person.id, Purpose::Sidestep, static_cast<std::uint64_t>(step.time))
                     .uniform(-widest, widest));
}

// A look-up costs a miss of the cache, which is a fifth of all that a cellular automaton takes.
Vec2 down(const FloorField& floor, const Step& step, Slot slot) {
  constexpr Slot fetched_ahead = 8;  // those who come next are mostly on the same field
  const Crowd& crowd = step.crowd;
  if (step.model_reads_floor_field && crowd.velocity[slot] != Vec2{}) return unit(crowd.velocity[slot]);
  if (slot + fetched_ahead < crowd.size()) floor.fetch_early(crowd.position[slot + fetched_ahead]);
  return floor.downhill(crowd.position[slot]);
}

int side_of(const Segment& line, Vec2 point) {
  return cross(line.span(), point - line.from) > 0 ? 1 : -1;
}

class Wayfinder : public Router {
 public:
  Wayfinder(const Scenario& scenario, double min_gap, FieldStore* store)
      : scenario_(scenario),
        navigation_(scenario, min_gap, store),
        news_(scenario),
        choice_(scenario, navigation_, news_) {}

  bool finds_ways() const override { return true; }
  bool expects_news(double time) const override { return news_.expected(time); }

  bool leads_to(const Target& target, std::uint32_t group, std::uint32_t surface, Vec2 position) override {
    return goes_straight(group, target) || choice_.leads_to(target, surface, position);
  }

  // Choosing may work out new fields, so it is kept to one thread. It is rare: once for each surface and
  // goal.
  void route(const Step& step) override {
    Crowd& crowd = step.crowd;
    news_.spread(step);
    choice_.relieve_jams(step);
    choice_.tidy(crowd);
    FloorFields& floor_fields = navigation_.floor_fields();
    if (floor_fields.period() && step.every(*floor_fields.period())) floor_fields.feel(crowd);
    const std::int64_t look_steps = step.steps_in(look_period);
    const auto phase = static_cast<std::uint32_t>(step.number % look_steps);
    const auto period = static_cast<std::uint32_t>(look_steps);

    undecided_.clear();
    step.workers.for_ranges(crowd.size(), [&](Slot begin, Slot end) {
      for (; begin < end; begin += batch_size)
        steer_batch(step, {begin, std::min(begin + batch_size, end)}, period, phase);
    });
    for (const Slot first : undecided_.sorted()) {
      for (Slot slot = first; slot < std::min(first + batch_size, crowd.size()); ++slot) {
        if (crowd.wayfinding[slot].undecided) decide(step, slot);
      }
    }
  }

  const FloorField* floor_field(const Crowd& crowd, Slot slot) const override {
    const Wayfinding& way = crowd.wayfinding[slot];
    return way.descends ? navigation_.floor_field(way.field) : nullptr;
  }

  void keep(const State& state, Crowd& crowd, const Itineraries& itineraries) override {
    state.keep("last_choice", last_choice_);
    news_.keep(state.part("news"));
    navigation_.floor_fields().keep(state.part("floor_fields"));
    choice_.keep(state.part("choice"));
    keep_ways(state.part("ways"), crowd.wayfinding, itineraries);
    State::require(crowd.wayfinding.size() == crowd.size());
    if (!state.restoring()) return;
    for (Wayfinding& way : crowd.wayfinding) take_up(way);
  }

 private:
  // Fields are numbered as they are first asked for, so a restored way has to look its own up again.
  void take_up(Wayfinding& way) {
    State::require(way.knowledge < news_.state_count());
    if (!way.target) return State::require(way.field == Wayfinding::none && way.door == Wayfinding::none);
    State::require(way.surface < scenario_.surface_count() &&
                   (way.door == Wayfinding::none ||
                    std::ranges::count(navigation_.doors_of(way.surface), way.door) > 0));
    if (way.field == Wayfinding::none || way.field == Wayfinding::lost) return;
    way.field = choice_.field_of(way);
    if (way.fresh) return;
    State::require(
        (way.via == Field::straight || way.via < navigation_.field(way.field).graph().corners().size()) &&
        (way.guide_side == 0 || way.guide < navigation_.guides(way.surface).size()));
  }

  void decide(const Step& step, Slot slot) {
    const Person& person = step.crowd.person[slot];
    Wayfinding& way = step.crowd.wayfinding[slot];
    way.undecided = false;
    last_choice_ = step.time;
    choice_.choose(person, step.crowd.position[slot], *step.itineraries.goal_of(person).target, way);
    steer(step, slot, false);
  }

  bool goes_straight(std::uint32_t group, const Target& target) const {
    return choice_.strategy_of(group).direct && target.kind != TargetKind::Outside;
  }

  bool hopeless(const Step& step) const {
    return step.time - std::max(last_choice_, step.itineraries.last_arrival()) >= hopeless_after;
  }

  /// All that `is_plain` depends on.
  struct Errand {
    const Target* target;
    std::uint32_t field, group;
    std::int32_t leg;
    std::uint32_t ticket;

    bool operator==(const Errand&) const = default;
  };

  // If both hold, all that `steer` would do is to follow the corners of the way that it knows.
  static bool is_untroubled(const Person& person, const Wayfinding& way) {
    return way.surface == person.surface && !person.held_up() && !way.fresh && !way.waits && !way.sees_goal &&
           way.guide_side == 0;
  }

  bool is_plain(const Step& step, const Person& person, const Wayfinding& way) const {
    return way.field < Wayfinding::lost && !navigation_.floor_field(way.field) &&
           step.itineraries.simply_walks_to(person, *way.target);
  }

  // Nearly everybody cruises. For them each part of the work has a short loop of its own, in which the
  // processor overlaps one agent's roots and divisions with the next one's.
  [[gnu::flatten]] void steer_batch(const Step& step, Span batch, std::uint32_t period, std::uint32_t phase) {
    Crowd& crowd = step.crowd;
    std::array<Slot, batch_size> cruising;  // these two are filled as far as they are read
    std::array<Slot, batch_size> looking;
    std::size_t cruisers = 0;
    std::size_t lookers = 0;
    bool listed = false;
    std::optional<Errand> plain;  // the last that was found so; neighbours mostly share theirs
    for (Slot slot = batch.begin; slot < batch.end; ++slot) {
      const Person& person = crowd.person[slot];
      const Wayfinding& way = crowd.wayfinding[slot];
      const bool time_to_look = person.id % period == phase;
      const Errand errand{way.target, way.field, person.group, person.leg, person.ticket};
      if (is_untroubled(person, way) && (errand == plain || is_plain(step, person, way))) {
        plain = errand;
        cruising[cruisers++] = looking[lookers] = slot;
        lookers += time_to_look ? 1 : 0;
      } else if (!steer(step, slot, time_to_look)) {
        crowd.wayfinding[slot].undecided = true;
        if (!std::exchange(listed, true)) undecided_.add(slot);
      }
    }
    for (const Slot slot : std::span(looking.data(), lookers)) feel_crowding(step, slot);
    for (const Slot slot : std::span(looking.data(), lookers))
      look(crowd.person[slot], crowd.position[slot], false, crowd.wayfinding[slot]);
    for (const Slot slot : std::span(cruising.data(), cruisers))
      crowd.direction[slot] = to_aim(crowd.position[slot], crowd.wayfinding[slot]);
    for (const Slot slot : std::span(cruising.data(), cruisers))
      crowd.direction[slot] = unit(crowd.direction[slot]);
  }

  /// False if a door has to be chosen first.
  [[gnu::noinline]] bool steer(const Step& step, Slot slot, bool time_to_look) const {
    const Person& person = step.crowd.person[slot];
    const Vec2 position = step.crowd.position[slot];
    Wayfinding& way = step.crowd.wayfinding[slot];
    Vec2& direction = step.crowd.direction[slot];
    const Goal goal = step.itineraries.goal_of(person);
    way.descends = false;
    if (!goal.target || goal.activity == Activity::Waiting || goes_straight(person.group, *goal.target)) {
      direction = goal.direction_from(position);
      return true;
    }
    const bool try_again = way.field == Wayfinding::lost && time_to_look;
    if (way.target != goal.target || way.surface != person.surface || way.field == Wayfinding::none ||
        try_again)
      return false;
    if (way.field == Wayfinding::lost) {
      direction = goal.target->kind == TargetKind::Outside ? Vec2{} : goal.direction_from(position);
      return true;
    }

    // A leader or the end of a queue moves, so no field leads there. Out of sight, the target's field serves.
    const bool moves = goal.activity == Activity::Following || goal.target->kind == TargetKind::Queue;
    const FloorField* floor =
        choice_.strategy_of(person.group).direct ? nullptr : navigation_.floor_field(way.field);
    direction = floor ? down(*floor, step, slot) : Vec2{};
    if (direction == Vec2{}) {
      direction = by_corners(step, slot, goal, moves, time_to_look);
    } else {
      way.fresh = true;  // for the corners, should they be needed again
      way.sees_goal = moves && goal.surface == person.surface &&
                      !step.walls.on(person.surface).first_hit({position, goal.point});
      way.descends = !way.sees_goal;
      if (way.sees_goal) direction = goal.direction_from(position);
    }
    if (way.waits) {
      direction =
          std::clamp(distance(scenario_.doors[way.door].segment, position) - waiting_distance, 0.0, 1.0) *
          direction;
    } else if (goal.activity == Activity::Walking && !way.shut_in && !hopeless(step)) {
      direction = sidestep(step, person, direction);
    }
    return true;
  }

  Vec2 by_corners(const Step& step, Slot slot, const Goal& goal, bool goal_moves, bool time_to_look) const {
    const Person& person = step.crowd.person[slot];
    const Vec2 position = step.crowd.position[slot];
    Wayfinding& way = step.crowd.wayfinding[slot];
    const Field& field = navigation_.field(way.field);
    const std::vector<Segment>& guides = navigation_.guides(person.surface);
    const bool past_guide =
        way.guide_side != 0 && !way.fresh && side_of(guides[way.guide], position) != way.guide_side;
    if (time_to_look) feel_crowding(step, slot);
    if (way.fresh || past_guide || time_to_look) {
      look(person, position, way.fresh || past_guide, way);
      way.sees_goal =
          goal_moves && goal.surface == person.surface && field.graph().sees(position, goal.point);
    }

    return way.sees_goal ? goal.direction_from(position) : unit(to_aim(position, way));
  }

  Vec2 to_aim(Vec2 position, const Wayfinding& way) const {
    if (way.guide_side != 0) return just_past_guide(position, way) - position;
    const double keeping = way.via == Field::straight ? 0 : lane_keeping(way);
    return navigation_.field(way.field).aim(position, way.via, keeping) - position;
  }

  Vec2 just_past_guide(Vec2 position, const Wayfinding& way) const {
    const Segment& guide = navigation_.guides(way.surface)[way.guide];
    return navigation_.aim().on(guide, position) - 0.1 * way.guide_side * left_of(unit(guide.span()));
  }

  void look(const Person& person, Vec2 position, bool afresh, Wayfinding& way) const {
    const Field& field = navigation_.field(way.field);
    if (choice_.strategy_of(person.group).direct) {
      way.via = Field::straight;
    } else if (afresh) {
      way.via = field.way_from(position).value_or(Field::Way{0, Field::straight}).via;
    } else {
      way.via = field.follow(position, way.via, lane_keeping(way));
    }
    if (way.via != Field::straight && lane_keeping(way) > 0 &&
        !field.graph().has_room(position, field.aim(position, way.via, lane_keeping(way))))
      way.crowding /= 2;
    way.fresh = false;
    way.guide_side = 0;
    if (!navigation_.guides(person.surface).empty()) find_guide(person.surface, position, field, way);
  }

  // The first guide in sight that the way crosses and does not come back over.
  void find_guide(std::uint32_t surface, Vec2 position, const Field& field, Wayfinding& way) const {
    const std::vector<Segment>& guides = navigation_.guides(surface);
    double nearest = infinity;
    for (std::uint32_t index = 0; index < guides.size(); ++index) {
      int crossings = 0;
      double first = infinity;
      Vec2 from = position;
      std::uint32_t via = way.via;
      for (int leg = 0; leg < legs_ahead; ++leg, via = field.after(via)) {
        const Vec2 to = via == Field::straight ? field.end_from(from) : field.aim(from, via);
        const auto share = intersection({from, to}, guides[index]);
        if (share && side_of(guides[index], from) != side_of(guides[index], to) && crossings++ == 0)
          first = leg + *share;
        if (via == Field::straight) break;
        from = to;
      }
      if (crossings != 1 || first >= nearest || distance(guides[index], position) < guide_reach ||
          !field.graph().has_room(position, navigation_.aim().on(guides[index], position)))
        continue;
      nearest = first;
      way.guide = index;
      way.guide_side = side_of(guides[index], position) > 0 ? 1 : -1;
    }
  }

  const Scenario& scenario_;
  Navigation navigation_;
  News news_;
  DoorChoice choice_;
  SlotList undecided_;      // the first of each batch, since at the start it is everybody
  double last_choice_ = 0;  // s; reaching another surface or target calls for one
};

}  // namespace

std::unique_ptr<Router> make_wayfinder(const Scenario& scenario, double min_gap, FieldStore* store) {
  return std::make_unique<Wayfinder>(scenario, min_gap, store);
}

}  // namespace throng
