#include "analysis/passages.h"

#include <algorithm>

namespace throng::analysis {

PassageTimer::PassageTimer(const AreaSetup& area, Rules rules)
    : corners_(anticlockwise(area.gauge.corners)),
      bounds_(bounds_of(corners_).grown(1e-3)),
      rules_(rules),
      length_(area.length) {}

// For this method alone, JPSreport drops the digits below 0.1 mm.
bool PassageTimer::holds(Vec2 position) const {
  if (!bounds_.contains(position)) return false;
  if (rules_ != Rules::PedPy)
    position = Vec2{std::trunc(position.x * 1e4), std::trunc(position.y * 1e4)} / 1e4;
  return strictly_contains(corners_, position);
}

std::optional<Segment> PassageTimer::edge_crossed(const Segment& step) const {
  std::optional<Segment> crossed;
  for_each_edge(corners_, [&](const Segment& edge) {
    if (!crossed && distance(step, edge) < 1e-9) crossed = edge;
  });
  return crossed;
}

PassageTimer::Visit PassageTimer::begin(const TrackWindow& window, std::uint32_t row) const {
  const Vec2 position = window.agents().position[row];
  Visit visit{window.frame(), window.frame(), position, std::nullopt, true, densities_};
  if (const auto& before = window.before(row)) visit.entrance = edge_crossed({before->position, position});
  if (rules_ == Rules::PedPy) {
    visit.counts = visit.entrance.has_value();
  } else if (!window.before(row)) {
    // JPSreport takes someone who appears inside only if they would have been outside a frame earlier.
    const auto after = window.after(row);
    visit.counts = after && !holds(position - (after->position - position));
  }
  return visit;
}

std::optional<double> PassageTimer::length_of(const Visit& visit, const Segment& last_step) {
  if (!visit.counts) return std::nullopt;
  if (rules_ != Rules::PedPy) return length_ = length_.value_or(distance(visit.start, last_step.to));
  const std::optional<Segment> exit = edge_crossed(last_step);
  const Vec2 along = unit(visit.entrance->span());
  constexpr double opposite = -0.7;  // the cosine of about 135 degrees
  if (!exit || dot(along, unit(exit->span())) > opposite) return std::nullopt;
  return length_.value_or(cross(along, exit->middle() - visit.entrance->middle()));
}

void PassageTimer::read(const TrackWindow& window, std::span<const std::uint32_t> rows,
                        std::vector<Passage>& ended) {
  const Agents& agents = window.agents();
  ended.clear();
  double inside = 0;
  for (const std::uint32_t row : rows) {
    const auto& before = window.before(row);
    const bool is_inside = holds(agents.position[row]);
    if (!is_inside && !(before && bounds_.contains(before->position))) continue;
    const auto found = visits_.find(agents.id[row]);
    const bool was_inside = found != visits_.end() && before && before->frame == found->second.last_seen;
    if (is_inside) {
      ++inside;
      if (was_inside) {
        found->second.last_seen = window.frame();
      } else {
        visits_.insert_or_assign(agents.id[row], begin(window, row));
      }
    } else if (was_inside) {
      const Visit& visit = found->second;
      if (const std::optional<double> metres = length_of(visit, {before->position, agents.position[row]})) {
        const Mean during{densities_.sum - visit.earlier.sum, densities_.count - visit.earlier.count};
        const double seconds = static_cast<double>(window.frame() - visit.entering) / window.fps();
        ended.push_back(
            {agents.id[row], visit.entering, window.frame(), {during.value_or(0), *metres / seconds}});
      }
      visits_.erase(found);
    }
  }
  densities_.add(inside / signed_area(corners_));
  std::erase_if(visits_, [&](const auto& entry) { return entry.second.last_seen < window.earliest_frame(); });
}

}  // namespace throng::analysis
