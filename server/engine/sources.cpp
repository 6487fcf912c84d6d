#include "engine/sources.h"

#include <fmt/core.h>

#include <algorithm>
#include <bit>

#include "base/limits.h"
#include "base/state.h"
#include "base/text.h"
#include "engine/guard.h"
#include "engine/schedule.h"
#include "scenario/building.h"
#include "scenario/catalogue.h"

namespace throng {
namespace {

constexpr int tries_at_start = 300;
constexpr int tries_in_a_step = 20;

bool is_point(const Group& group) {
  return !group.anywhere && group.size == Vec2{};
}

bool is_one_at_a_point(const Group& group) {
  return is_point(group) && group.count == 1;
}

bool has_a_pattern(const Group& group) {
  return group.placing != Placing::Random || !group.area.empty();
}

Spot point_of(const Group& group) {
  return {group.centre, group.surfaces.empty() ? 0 : group.surfaces.front()};
}

// So that a huge crowd is not copied as it grows. A number that could never fit must not cost memory.
std::size_t room_needed(const Scenario& scenario, const std::vector<std::uint32_t>& groups) {
  constexpr double densest = 10;  // people per m2
  double people = 0;
  for (const std::uint32_t index : groups) people += static_cast<double>(scenario.groups[index].count);
  double area = scenario.surfaces.empty() ? infinity : 0;
  for (const Surface& surface : scenario.surfaces) {
    const Vec2 size = bounds_of(surface.region.outline).size();
    area += size.x * size.y;
  }
  return static_cast<std::size_t>(std::min(people, densest * area));
}

}  // namespace

Sources::Sources(const Scenario& scenario, const Walls& walls, const Itineraries& itineraries, Model& model,
                 Router& router)
    : scenario_(scenario),
      walls_(walls),
      itineraries_(itineraries),
      model_(&model),
      placement_(scenario, walls, itineraries, router),
      keep_apart_(!scenario.surfaces.empty() || !model_spec(scenario.model).soft_bodies ||
                  std::ranges::any_of(scenario.groups, has_a_pattern)) {
  read_traits();
  lattices_.resize(scenario.groups.size());
}

bool Sources::lay_out_lattices(Problems& problems) {
  auto allowed = static_cast<std::size_t>(limits::agents);
  for (std::size_t index = 0; index < lattices_.size(); ++index) {
    const Group& group = scenario_.groups[index];
    if (group.placing == Placing::Random) continue;
    std::optional<std::vector<Spot>> spots = placement_.in_rows(group, traits_[index].radius.high(), allowed);
    if (!spots) {
      problems.error(
          group.place,
          fmt::format(
              "{} takes the spots on lattices beyond the limit of {}; raise the pitch, or place it at random",
              describe(group), limits::agents));
      return false;
    }
    lattices_[index] = std::move(*spots);
  }
  return true;
}

void Sources::read_traits() {
  traits_.clear();
  for (const Group& group : scenario_.groups) {
    const ParameterView parameters = scenario_.parameters_of(group);
    traits_.push_back({parameters.distribution("desired_speed"), parameters.distribution("radius"),
                       parameters.distribution("pre_movement")});
  }
}

void Sources::retune(Model& model, Crowd& crowd) {
  model_ = &model;
  read_traits();
  for (Slot slot = 0; slot < crowd.size(); ++slot) draw_body(slot, crowd);
}

void Sources::draw_body(Slot slot, Crowd& crowd) const {
  Person& person = crowd.person[slot];
  person.desired_speed = itineraries_.speed_of(person).value_or(
      traits_[person.group].desired_speed.draw(stream(Purpose::DesiredSpeed, person.id)));
  person.radius = radius_of(person.group, person.id);
  model_->admit(person, crowd.traits_of(slot));
}

Random Sources::stream(Purpose purpose, std::int64_t id, std::uint64_t occasion) const {
  return {scenario_.seed, static_cast<std::uint64_t>(id), purpose, occasion};
}

double Sources::radius_of(std::uint32_t group, std::int64_t id) const {
  return traits_[group].radius.draw(stream(Purpose::Radius, id));
}

// A room may have a nook without a way out, so one bad spot proves nothing.
bool Sources::check_area(std::uint32_t index, Problems& problems) const {
  const Group& group = scenario_.groups[index];
  Random random = stream(Purpose::Placement, 0, index);
  std::optional<Spot> spot;
  const Target* target = nullptr;
  for (int tries = is_point(group) ? 1 : 100; tries > 0; --tries) {
    spot = placement_.sample(group, keep_apart_ ? radius_of(index, 0) : 0, 0, random);
    target = spot ? placement_.out_of_reach(group, *spot) : nullptr;
    if (!target) break;
  }
  if (!spot && !scenario_.surfaces.empty()) {
    problems.error(group.place,
                   fmt::format("the area of {} has no room for a single person", describe(group)));
    return false;
  }
  if (!target) return true;
  const std::string cause = fmt::format(
      "{} cannot be reached from {}, where {} starts",
      target->area.empty() && target->kind == TargetKind::Outside ? "the outside" : in_quotes(target->name),
      describe(spot->position), describe(group));
  // PEDSIM's scenes were never checked for this, and its people just walk at the wall.
  scenario_.surfaces.empty() ? problems.warn(group.place, cause) : problems.error(group.place, cause);
  return scenario_.surfaces.empty();
}

void Sources::populate(Crowd& crowd, Problems& problems) {
  if (!lay_out_lattices(problems)) return;
  std::vector<std::uint32_t> present;
  for (std::uint32_t index = 0; index < scenario_.groups.size(); ++index) {
    const Group& group = scenario_.groups[index];
    if (group.count == 0 || group.schedule.total == 0 || !check_area(index, problems)) continue;
    if (group.schedule.start > 0 || group.schedule.repeats()) {
      batches_.push({group.schedule.start, index, 0});
      continue;
    }
    present.push_back(index);
    if (!is_one_at_a_point(group) || model_spec(scenario_.model).soft_bodies) continue;
    constexpr double hair = 0.005;  // m
    if (!placement_.is_free(point_of(group), hair)) {
      problems.error(group.place, fmt::format("{} starts at {}, where someone else does", describe(group),
                                              describe(group.centre)));
    }
    placement_.occupy(point_of(group), hair);
  }

  // Bodies dropped at random fill half an area at most. Surfaces where that is not enough are packed instead.
  std::vector<bool> crowded(scenario_.surface_count());
  while (const std::optional<std::uint32_t> failed = try_to_populate(present, crowded, crowd)) {
    const Group& group = scenario_.groups[*failed];
    if (std::ranges::all_of(group.surfaces, [&](std::uint32_t surface) { return crowded[surface]; })) {
      const auto fitted = std::ranges::count(crowd.person, *failed, &Person::group);
      problems.error(
          group.place,
          fmt::format("{} has more people than fit: its area holds {} of the {}, at a radius of {:.3g} m",
                      describe(group), fitted, group.count, traits_[*failed].radius.high()));
      std::erase(present, *failed);
    }
    for (const std::uint32_t surface : group.surfaces) crowded[surface] = true;
  }
  placement_.clear();
}

// Returns the first group that does not fit.
std::optional<std::uint32_t> Sources::try_to_populate(const std::vector<std::uint32_t>& groups,
                                                      const std::vector<bool>& crowded, Crowd& crowd) {
  const auto is_packed = [&](const Group& group) {
    return !is_point(group) &&
           std::ranges::any_of(group.surfaces, [&](std::uint32_t surface) { return crowded[surface]; });
  };
  const std::size_t expected = room_needed(scenario_, groups);
  placement_.clear(keep_apart_ ? expected : 0);
  crowd.resize(0);
  crowd.reserve(expected);
  created_ = 0;
  std::int64_t people = 0;
  std::vector<double> packing_radius(crowded.size());
  for (const std::uint32_t index : groups) {
    const Group& group = scenario_.groups[index];
    if (keep_apart_ && is_one_at_a_point(group))
      placement_.occupy(point_of(group), radius_of(index, people + 1));
    people += group.count;
    for (const std::uint32_t surface : group.surfaces)
      packing_radius[surface] = std::max(packing_radius[surface], traits_[index].radius.high());
  }

  for (const std::uint32_t index : groups) {
    const Group& group = scenario_.groups[index];
    const bool packed = lattices_[index].empty() && is_packed(group);
    if (!(packed ? add_packed(index, packing_radius[group.surfaces.front()], crowd) : add_all(index, crowd)))
      return index;
  }
  return std::nullopt;
}

bool Sources::add_all(std::uint32_t index, Crowd& crowd) {
  const Group& group = scenario_.groups[index];
  if (is_one_at_a_point(group)) {
    add(index, point_of(group), 0, crowd);
    return true;
  }
  return add_some(index, group.count, 0, crowd) == group.count;
}

// Returns how many there was room for.
std::int64_t Sources::add_some(std::uint32_t index, std::int64_t wanted, double time, Crowd& crowd) {
  if (!lattices_[index].empty()) return add_in_rows(index, wanted, time, crowd);
  spread_ = 0;
  std::int64_t added = 0;
  while (added < wanted && add_at_random(index, time, time == 0 ? tries_at_start : tries_in_a_step, crowd))
    ++added;
  return added;
}

bool Sources::add_at_random(std::uint32_t index, double time, int tries, Crowd& crowd) {
  const Group& group = scenario_.groups[index];
  Random random =
      stream(Purpose::Placement, created_ + 1, keep_apart_ ? std::bit_cast<std::uint64_t>(time) : 0);
  if (!keep_apart_) {
    add(index,
        {group.centre +
         Vec2{group.size.x * random.uniform(-0.5, 0.5), group.size.y * random.uniform(-0.5, 0.5)}},
        time, crowd);
    return true;
  }
  // An area that was never meant to hold solid bodies, or that is only a point, spills over.
  const bool may_grow = !group.schedule.repeats() && (scenario_.surfaces.empty() || is_point(group));
  const double radius = radius_of(index, created_ + 1);
  std::optional<Spot> spot =
      placement_.at_random(group, radius, spread_, may_grow ? tries_in_a_step : tries, random);
  for (int growths = 0; !spot && may_grow && growths < 100; ++growths) {
    spread_ += radius;
    spot = placement_.at_random(group, radius, spread_, tries_in_a_step, random);
  }
  if (spot) add(index, *spot, time, crowd);
  return spot.has_value();
}

std::int64_t Sources::add_in_rows(std::uint32_t index, std::int64_t wanted, double time, Crowd& crowd) {
  std::vector<Spot> shuffled;
  if (scenario_.groups[index].placing == Placing::Shuffled) {
    Random random = stream(Purpose::Placement, created_ + 1);
    shuffle(shuffled = lattices_[index], random);
  }
  std::int64_t added = 0;
  for (const Spot spot : shuffled.empty() ? lattices_[index] : shuffled) {
    if (added == wanted) break;
    // Bodies as wide as the pitch touch, and rounding must not make that an overlap.
    if (!placement_.is_free(spot, radius_of(index, created_ + 1) - 1e-6)) continue;
    add(index, spot, time, crowd);
    ++added;
  }
  return added;
}

bool Sources::add_packed(std::uint32_t group, double radius, Crowd& crowd) {
  Random random = stream(Purpose::Placement, created_ + 1);
  std::int64_t left = scenario_.groups[group].count;
  for (const Spot spot : placement_.packed(scenario_.groups[group], radius, random)) {
    if (!placement_.is_free(spot, radius_of(group, created_ + 1))) continue;
    add(group, spot, 0, crowd);
    if (--left == 0) return true;
  }
  return false;
}

void Sources::note_those_near_sources(const Crowd& crowd) {
  for (Slot slot = 0; slot < crowd.size(); ++slot) {
    const Person& person = crowd.person[slot];
    const auto may_be_near = [&](const auto& entry) {
      const Group& group = scenario_.groups[entry.first];
      if (group.anywhere || !group.schedule.repeats())
        return group.surfaces.empty() || std::ranges::count(group.surfaces, person.surface) > 0;
      return group.box().grown(4).contains(crowd.position[slot]);
    };
    if (std::ranges::none_of(waiting_, may_be_near)) continue;
    placement_.occupy({crowd.position[slot], person.surface}, person.radius);
    if (const Vec2 footing = model_->footing(crowd, slot); footing != crowd.position[slot])
      placement_.occupy({footing, person.surface}, person.radius);
  }
}

void Sources::spawn(double time, Crowd& crowd) {
  while (!batches_.empty() && has_come(batches_.top().time, time)) {
    Batch batch = batches_.top();
    batches_.pop();
    const Group& group = scenario_.groups[batch.group];
    const Schedule& schedule = group.schedule;
    const std::int64_t left = schedule.total - batch.number * group.count;
    waiting_[batch.group] += std::min(group.count, left);
    ++batch.number;
    batch.time =
        schedule.gaps
            ? batch.time +
                  std::max(1e-6, schedule.gaps->draw(stream(Purpose::Interval, batch.number, batch.group)))
            : schedule.start + static_cast<double>(batch.number) * schedule.interval;
    if (schedule.repeats() && left > group.count && has_come(batch.time, schedule.end)) batches_.push(batch);
  }
  if (waiting_.empty()) return;

  if (keep_apart_) note_those_near_sources(crowd);
  for (auto& [group, count] : waiting_) count -= add_some(group, count, time, crowd);
  std::erase_if(waiting_, [](const auto& entry) { return entry.second == 0; });
  placement_.clear();
}

void Sources::add_now(std::uint32_t group, Spot spot, double time, Crowd& crowd) {
  add(group, spot, time, crowd);
  placement_.clear();
}

void Sources::add(std::uint32_t group, Spot spot, double time, Crowd& crowd) {
  const Slot slot = crowd.size();
  if (slot >= limits::agents || created_ >= UINT32_MAX) {
    throw RunError(
        fmt::format("the source on line {} takes the run past the limit of {} agents at a time or {} in all",
                    scenario_.groups[group].place.line, limits::agents, UINT32_MAX));
  }
  crowd.resize(slot + 1);
  const auto id = static_cast<std::uint32_t>(++created_);
  const double sets_off = time + traits_[group].pre_movement.draw(stream(Purpose::PreMovement, id));
  last_setting_off_ = std::max(last_setting_off_, sets_off);
  crowd.position[slot] = crowd.previous[slot] = off_the_walls(walls_.on(spot.surface), spot.position);
  Person& person = crowd.person[slot];
  person = {.id = id, .group = group, .surface = spot.surface, .sets_off = static_cast<float>(sets_off)};
  itineraries_.start(person);
  draw_body(slot, crowd);
  if (keep_apart_) placement_.occupy(spot, person.radius);
}

void Sources::keep(const State& state) {
  std::vector<Batch> batches;
  for (; !batches_.empty(); batches_.pop()) batches.push_back(batches_.top());
  state.keep_each("batches", batches, [](Batch& b) { return std::tie(b.time, b.group, b.number); });
  state.keep("waiting", waiting_);
  state.keep("created", created_);
  state.keep("last_setting_off", last_setting_off_);
  State::require(waiting_.empty() || waiting_.rbegin()->first < traits_.size());
  for (const Batch& batch : batches) {
    State::require(batch.group < traits_.size());
    batches_.push(batch);
  }
}

}  // namespace throng
