#include "analysis/crossings.h"

namespace throng::analysis {

void LineCounter::read(const TrackWindow& window, std::span<const std::uint32_t> rows, LineReading& reading) {
  constexpr double on_the_line = 1e-5;  // m
  const Agents& agents = window.agents();
  const Box bounds = line_.bounds().grown(on_the_line);
  reading.crossings.clear();
  for (const std::uint32_t row : rows) {
    if (!window.before(row)) continue;
    const Segment step{window.before(row)->position, agents.position[row]};
    if (!bounds.overlaps(step.bounds())) continue;
    // JPSreport counts the step onto the line, and PedPy the step off it.
    const bool meets = intersection(step, line_).has_value();
    const auto is_on_it = [&](Vec2 point) { return distance(line_, point) < on_the_line; };
    if (rules_ == Rules::PedPy ? is_on_it(step.to) || !(meets || is_on_it(step.from)) : !meets) continue;
    if (counted_.insert(agents.id[row]))
      reading.crossings.push_back({agents.id[row], window.frame(), window.speed(row)});
  }
  count_ += std::ssize(reading.crossings);
  reading.count = count_;
}

void LineCounter::keep(const State& state) {
  counted_.keep(state, "counted");
  state.keep("count", count_);
}

void for_each_flow(const DiskArray<Crossing>& crossings, std::int64_t interval_frames,
                   std::int64_t last_frame, double fps, Rules rules,
                   FunctionRef<void(const FlowInterval&)> visit) {
  if (crossings.empty()) return;
  const std::int64_t start = crossings.front().frame;
  const auto count_up_to = [&](std::int64_t frame, std::size_t count) {
    while (count < crossings.size() && crossings[count].frame <= frame) ++count;
    return count;
  };
  // PedPy takes in those of the first frame, and ends an interval a frame after its last crossing.
  const std::int64_t beyond = rules == Rules::PedPy ? 1 : 0;
  std::size_t done = rules == Rules::PedPy ? 0 : count_up_to(start, 0);
  std::int64_t from = start;
  while (done < crossings.size()) {
    const std::int64_t intervals = (crossings[done].frame - start + interval_frames - 1) / interval_frames;
    const std::int64_t end = start + std::max<std::int64_t>(intervals, 1) * interval_frames;
    if (end + beyond > last_frame) return;
    const std::size_t count = count_up_to(end, done);
    const std::int64_t to = crossings[count - 1].frame + beyond;
    Mean speed;
    for (std::size_t i = done, last = count_up_to(to, count); i < last; ++i) speed.add(crossings[i].speed);
    const auto people = static_cast<std::int64_t>(count - done);
    visit({from, to, people, fps * static_cast<double>(people) / static_cast<double>(to - from),
           speed.value_or(NAN)});
    done = count;
    from = to;
  }
}

}  // namespace throng::analysis
