#include "vis2d/trails.h"

#include <utility>

namespace throng {
namespace {

constexpr double least_interval = 0.19;  // s between the corners of a trail
constexpr std::size_t most_positions = 2'000'000;
constexpr std::size_t least_charge = 100;  // in positions, for a moment of an empty scene
constexpr std::size_t most_trails = 20'000;

}  // namespace

void Trails::add(const Frame& frame, double seconds) {
  if (std::exchange(run_, frame.layout->run) != frame.layout->run) clear();
  std::erase_if(past_, [&](const Moment& moment) {
    return moment.time >= frame.time || moment.time < frame.time - seconds;
  });
  if (past_.empty() || frame.time - past_.front().time >= least_interval)
    past_.push_front({frame.time, frame.agents});
  std::size_t positions = 0;
  std::erase_if(past_, [&](const Moment& moment) {
    return (positions += std::max(moment.agents->size(), least_charge)) > most_positions;
  });
}

void Trails::paint(Plan& plan, const std::vector<QRgb>& colours) const {
  std::size_t visible = 0;
  plan.for_each_agent([&](std::size_t, Vec2) { ++visible; });
  if (visible > most_trails) return plan.legends.push_back({"Trails: zoom in to see them"});
  const Agents& agents = *plan.frame.agents;
  const Storeys& storeys = plan.sheet.storeys();
  const double width = visible < 500 ? 1.6 * plan.hairline : 1;
  plan.for_each_agent([&](std::size_t row, Vec2 at) {
    const Vec2 shift = at - agents.position[row];
    for (const Moment& moment : past_) {
      const std::optional<std::size_t> then = moment.agents->row_of(agents.id[row]);
      if (!then || storeys.of_agent(*moment.agents, *then) != storeys.of_agent(agents, row)) return;
      const Vec2 before = moment.agents->position[*then] + shift;
      const double fresh = 1 - (plan.frame.time - moment.time) / plan.look.trail_seconds;
      plan.painter.setPen(
          QPen(translucent(colours[row], qRound(170 * fresh)), width, Qt::SolidLine, Qt::FlatCap));
      if (before != at)
        plan.painter.drawLine(plan.projection.to_pixels(at), plan.projection.to_pixels(before));
      at = before;
    }
  });
}

}  // namespace throng
