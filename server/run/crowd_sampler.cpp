#include "run/crowd_sampler.h"

#include <sys/mman.h>

#include <algorithm>
#include <mutex>
#include <numbers>
#include <utility>

namespace throng {
namespace {

constexpr Slot fetched_ahead = 16;

bool shows(const Person& person, double share) {
  return person.presence == Presence::Present || (person.presence == Presence::New ? share >= 1 : share <= 1);
}

// Whoever has a target and no door is on the target's surface, so it is one of the scenario's and not "any
// exit".
std::int32_t next_goal_of(const Scenario& scenario, const Wayfinding& way) {
  if (way.door != Wayfinding::none) return 1 + static_cast<std::int32_t>(way.door);
  if (!way.target || way.target->kind == TargetKind::Outside) return 0;
  return -1 - static_cast<std::int32_t>(way.target - scenario.targets.data());
}

/// atan2 to 2e-8 without a branch or a call: formula 4.4.49 of Abramowitz and Stegun.
float heading_of(Vec2 facing) {
  constexpr double pi = std::numbers::pi;
  const double x = std::abs(facing.x);
  const double y = std::abs(facing.y);
  const double t = std::min(x, y) / std::max({x, y, 1e-300});
  const double t2 = t * t;
  const double t4 = t2 * t2;
  const double low = (1 - 0.3333314528 * t2) + t4 * (0.1999355085 - 0.1420889944 * t2);
  const double high =
      (0.1065626393 - 0.0752896400 * t2) + t4 * (0.0429096138 - 0.0161657367 * t2 + 0.0028662257 * t4);
  const double acute = pi / 4 - std::copysign(pi / 4 - t * (low + t4 * t4 * high), x - y);
  return static_cast<float>(std::copysign(pi / 2 - std::copysign(pi / 2 - acute, facing.x), facing.y));
}

// For memory that is written all over, where nearly each write would have to look its small page up.
template <class Item>
void renew_on_huge_pages(std::vector<Item>& items, std::size_t count) {
  constexpr std::size_t page = std::size_t{2} << 20;
  items = std::vector<Item>();
  items.reserve(count);
  void* start = items.data();
  std::size_t bytes = count * sizeof(Item);
  if (std::align(page, page, start, bytes)) ::madvise(start, bytes / page * page, MADV_HUGEPAGE);
  items.resize(count);
}

}  // namespace

/// The memory of a frame that nobody needs any more. Fresh memory costs more than filling it does.
struct CrowdSampler::Spare {
  std::mutex mutex;
  Agents agents;
};

CrowdSampler::CrowdSampler(const Simulation& simulation)
    : simulation_(simulation), spare_(std::make_shared<Spare>()) {}

std::shared_ptr<Agents> CrowdSampler::blank_agents() {
  const auto give_back = [spare = spare_](Agents* agents) {
    const std::unique_ptr<Agents> owned(agents);
    const std::lock_guard lock(spare->mutex);
    std::swap(spare->agents, *owned);
  };
  std::unique_lock lock(spare_->mutex);
  auto agents = std::make_unique<Agents>(std::exchange(spare_->agents, {}));
  lock.unlock();

  const std::size_t count = order_.size();
  if (agents->id.capacity() > 2 * count) *agents = {};
  const bool floors = !simulation_.scenario().surfaces.empty();
  agents->id.resize(count);
  agents->position.resize(count);
  agents->group.resize(count);
  for (auto* column : {&agents->heading, &agents->speed, &agents->radius}) column->resize(count);
  agents->half_width.resize(simulation_.model().needs().ellipses ? count : 0);
  agents->force.resize(simulation_.model().loads() ? count : 0);
  agents->z.resize(floors ? count : 0);
  agents->surface.resize(floors ? count : 0);
  for (auto* column : {&agents->knowledge, &agents->next_goal})
    column->resize(simulation_.crowd().finds_ways ? count : 0);
  return {agents.release(), give_back};
}

inline void CrowdSampler::fill(Record& record, Slot slot, double share) const {
  const Crowd& crowd = simulation_.crowd();
  const Scenario& scenario = simulation_.scenario();
  const Model& model = simulation_.model();
  const Person& person = crowd.person[slot];
  const Vec2 move = crowd.position[slot] - crowd.previous[slot];
  // The last step through an exit ends in the doorway.
  const bool cut_short = person.presence == Presence::Arrived && !scenario.surfaces.empty();
  const double speed = cut_short ? length(crowd.velocity[slot]) : length(move) / simulation_.dt();
  const Vec2 facing = speed > 0.05 || crowd.direction[slot] == Vec2{} ? move : crowd.direction[slot];
  const Shape shape = model.shape(crowd, slot);
  const Bearing bearing = model.bearing(crowd, slot, {heading_of(facing), static_cast<float>(speed)});
  const Vec2 position = lerp(crowd.previous[slot], crowd.position[slot], std::min(share, 1.0));
  record.position = position;
  record.id = person.id;
  record.group = static_cast<std::int32_t>(person.group);
  record.heading = bearing.heading;
  record.speed = bearing.speed;
  record.radius = static_cast<float>(shape.along);
  record.half_width = static_cast<float>(shape.across);
  if (!scenario.surfaces.empty()) {
    record.surface = static_cast<std::int32_t>(person.surface);
    record.z = static_cast<float>(scenario.surfaces[person.surface].plane.height_at(position));
  }
  if (crowd.finds_ways) {
    record.knowledge = static_cast<std::int32_t>(crowd.wayfinding[slot].knowledge);
    record.next_goal = next_goal_of(scenario, crowd.wayfinding[slot]);
  }
}

// Ids are nearly dense unless a few old ones have outlived many later ones, so they can mostly be sorted by
// table.
void CrowdSampler::take_records(double share) {
  const Crowd& crowd = simulation_.crowd();
  const auto ids = static_cast<std::size_t>(simulation_.created() + 1 - lowest_id_);
  const bool dense = ids <= std::clamp<std::size_t>(records_.size(), 2 * std::size_t{crowd.size()},
                                                    16 * std::size_t{crowd.size()});
  shown_.assign(dense ? ids : crowd.size(), 0);
  if (records_.size() < shown_.size()) renew_on_huge_pages(records_, shown_.size() + shown_.size() / 16);
  const auto place_of = [&](Slot slot) { return dense ? crowd.person[slot].id - lowest_id_ : slot; };

  const Loads* loads = simulation_.model().loads();
  too_new_.clear();
  simulation_.workers().for_each(crowd.size(), [&](Slot slot) {
    if (slot + fetched_ahead < crowd.size()) __builtin_prefetch(&records_[place_of(slot + fetched_ahead)], 1);
    if (!shows(crowd.person[slot], share)) {
      if (crowd.person[slot].presence == Presence::New) too_new_.add(slot);
      return;
    }
    Record& record = records_[place_of(slot)];
    fill(record, slot, share);
    if (loads) record.force = static_cast<float>(loads->force_on(crowd, slot));
    shown_[place_of(slot)] = 1;
  });
  const std::span<const Slot> too_new = too_new_.sorted();
  not_yet_shown_ = std::ssize(too_new);

  order_.resize(shown_.size() + 1);
  std::size_t count = 0;
  for (std::uint32_t place = 0; place < shown_.size(); ++place) {
    order_[count] = place;
    count += shown_[place];
  }
  order_.resize(count);
  if (!dense) std::ranges::sort(order_, {}, [&](std::uint32_t place) { return records_[place].id; });
  if (!order_.empty()) lowest_id_ = records_[order_.front()].id;
  for (const Slot slot : too_new) lowest_id_ = std::min(lowest_id_, crowd.person[slot].id);
}

std::shared_ptr<const Agents> CrowdSampler::take(double share) {
  take_records(share);
  const std::shared_ptr<Agents> agents = blank_agents();
  Agents& out = *agents;
  simulation_.workers().for_each(static_cast<Slot>(order_.size()), [&](Slot row) {
    const Record& record = records_[order_[row]];
    out.id[row] = record.id;
    out.position[row] = record.position;
    out.heading[row] = record.heading;
    out.speed[row] = record.speed;
    out.radius[row] = record.radius;
    out.group[row] = record.group;
    if (!out.half_width.empty()) out.half_width[row] = record.half_width;
    if (!out.force.empty()) out.force[row] = record.force;
    if (!out.z.empty()) {
      out.z[row] = record.z;
      out.surface[row] = record.surface;
    }
    if (!out.knowledge.empty()) {
      out.knowledge[row] = record.knowledge;
      out.next_goal[row] = record.next_goal;
    }
  });
  return agents;
}

}  // namespace throng
