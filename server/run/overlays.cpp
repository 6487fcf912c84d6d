#include "run/overlays.h"

#include <algorithm>
#include <map>

#include "routing/routers.h"

namespace throng {

void Overlays::add(OverlaySet wanted, double share, Frame& frame) {
  if (wanted[Overlay::Forces]) add_forces(share, frame);
  if (const Loads* loads = simulation_.model().loads()) frame.overlays.push_back(force_chains(*loads, share));
  if (wanted[Overlay::NeighbourGrid]) frame.overlays.push_back(neighbour_grid());
  if (!wanted[Overlay::NavigationField]) return;
  if (auto field = navigation_field(frame)) frame.overlays.push_back(std::move(field));
}

void Overlays::add_forces(double share, Frame& frame) const {
  constexpr double negligible = 0.005;  // m/s
  constexpr double largest = 1000;
  constexpr std::array members = {&Forces::desired, &Forces::walls, &Forces::people, &Forces::lookahead};
  const Crowd& crowd = simulation_.crowd();
  const std::vector<Forces>& forces = simulation_.forces();
  for (std::size_t which = 0; which < members.size(); ++which) {
    Overlay overlay{Overlay::Forces, std::string(Overlay::force_names[which])};
    for (Slot slot = 0; slot < forces.size() && share <= 1; ++slot) {
      const Vec2 force = capped(forces[slot].*members[which], largest);
      if (!(length(force) > negligible)) continue;
      overlay.marks.push_back(
          {lerp(crowd.previous[slot], crowd.position[slot], share), force, 0, crowd.person[slot].surface});
    }
    // The first is there even if nobody moves, so that a viewer can tell that from not getting any.
    if (which == 0 || !overlay.marks.empty())
      frame.overlays.push_back(std::make_shared<const Overlay>(std::move(overlay)));
  }
}

std::shared_ptr<const Overlay> Overlays::force_chains(const Loads& loads, double share) const {
  constexpr double negligible = 10;  // N
  const Crowd& crowd = simulation_.crowd();
  const auto place_of = [&](Slot slot) { return lerp(crowd.previous[slot], crowd.position[slot], share); };
  Overlay overlay{Overlay::ForceChains};
  loads.for_each_link([&](const Loads::Link& link) {
    if (link.force < negligible || share > 1) return;
    const Vec2 from = place_of(link.slot);
    overlay.marks.push_back({from, (link.other ? place_of(*link.other) : link.point) - from,
                             static_cast<float>(std::round(link.force)), crowd.person[link.slot].surface});
  });
  return std::make_shared<const Overlay>(std::move(overlay));
}

std::shared_ptr<const Overlay> Overlays::neighbour_grid() const {
  Overlay overlay{Overlay::NeighbourGrid};
  simulation_.grid().for_each_cell([&](std::uint32_t surface, const Box& cell, Span agents) {
    overlay.marks.push_back({cell.centre(), cell.size(), static_cast<float>(agents.size()), surface});
  });
  return std::make_shared<const Overlay>(std::move(overlay));
}

// Each target has a field. This shows that of the largest part of the crowd.
std::shared_ptr<const Overlay> Overlays::navigation_field(const Frame& frame) {
  const Scenario& scenario = simulation_.scenario();
  std::map<const Target*, std::size_t> bound_for;
  const Person* chosen = nullptr;
  std::size_t most = 0;
  for (const Person& person : simulation_.crowd().person) {
    const Target* target = simulation_.itineraries().target_of(person);
    // The one that is shown keeps a lead, or two even streams would make it flicker.
    const std::size_t votes = target ? bound_for[target] += target == target_ ? 3 : 2 : 0;
    if (votes <= most) continue;
    most = votes;
    chosen = &person;
  }
  if (!chosen) return field_;
  const Target* target = simulation_.itineraries().target_of(*chosen);
  const std::vector<std::uint32_t> closed = frame.closed_doors.value_or(std::vector<std::uint32_t>{});
  if (target == target_ && closed == closed_) return field_;
  target_ = target;
  closed_ = closed;

  if (!sampler_) sampler_.emplace(scenario, least_gap(scenario, simulation_.model().needs().guard));
  const bool straight =
      scenario.router_of(scenario.groups[chosen->group]) == "direct" && target->kind != TargetKind::Outside;
  Overlay overlay{Overlay::NavigationField, target->name + (straight ? " (direct)" : "")};
  for (const FieldSampler::Point& point : sampler_->towards(*target, closed, straight)) {
    overlay.marks.push_back({point.position, sampler_->spacing() * point.direction,
                             static_cast<float>(point.metres), point.surface});
  }
  return field_ = std::make_shared<const Overlay>(std::move(overlay));
}

}  // namespace throng
