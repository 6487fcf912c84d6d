#include "analysis/track_window.h"

#include <algorithm>

#include "base/state.h"

namespace throng::analysis {

namespace {

bool is_break(std::int64_t one_frame, std::int64_t another, double fps) {
  return std::abs(one_frame - another) > 1 + static_cast<std::int64_t>(TrackWindow::longest_gap(fps));
}

}  // namespace

std::size_t TrackWindow::longest_gap(double fps) {
  return static_cast<std::size_t>(std::clamp(fps, 5.0, 100.0));
}

TrackWindow::TrackWindow(const SpeedRule& rule, Rules rules, double fps, bool with_gaps)
    : rule_(rule),
      speed_of_a_glimpse_(rules == Rules::PedPy ? NAN : 0),
      fps_(fps),
      reach_(rule.frames + (with_gaps ? longest_gap(fps) : 0)) {}

void TrackWindow::open() {
  const std::vector<std::uint32_t>& ids = agents().id;
  before_.assign(ids.size(), std::nullopt);
  speeds_.assign(ids.size(), std::nullopt);
  if (centre_ == 0) return;
  const auto& [index, last] = frames_[centre_ - 1];
  for (std::size_t row = 0, old = 0; row < ids.size(); ++row) {
    while (old < last->size() && last->id[old] < ids[row]) ++old;
    if (old < last->size() && last->id[old] == ids[row] && !is_break(index, frame(), fps_)) {
      before_[row] = {index, last->position[old], last.get(), old};
    } else if (const Walk back = follow(row, -1, 1); back.rows == 1) {
      before_[row] = back.end;
    }
  }
}

void TrackWindow::close() {
  if (centre_ < reach_) {
    ++centre_;
  } else {
    frames_.pop_front();
  }
}

TrackWindow::Walk TrackWindow::follow(std::size_t row, int direction, int rows) const {
  const std::uint32_t id = agents().id[row];
  Walk walk{{frame(), agents().position[row], &agents(), row}, 0};
  for (std::size_t at = centre_ + direction; at < frames_.size() && walk.rows < rows; at += direction) {
    if (is_break(walk.end.frame, frames_[at].index, fps_)) break;
    const Agents& others = *frames_[at].agents;
    if (row >= others.size() || others.id[row] != id) {
      const std::optional<std::size_t> found = others.row_of(id);
      if (!found) continue;
      row = *found;
    }
    walk = {{frames_[at].index, others.position[row], &others, row}, walk.rows + 1};
  }
  return walk;
}

std::optional<TrackWindow::Point> TrackWindow::after(std::size_t row) const {
  const Walk on = follow(row, 1, 1);
  return on.rows == 1 ? std::optional(on.end) : std::nullopt;
}

double TrackWindow::speed(std::size_t row) const {
  std::optional<double>& known = speeds_[row];
  if (known) return *known;
  Walk back = follow(row, -1, rule_.frames);
  Walk on = follow(row, 1, rule_.frames);
  if (const int both = std::min(back.rows, on.rows); both < rule_.frames) {
    const auto rows_for = [&](const Walk& side) {
      if (rule_.ends == SpeedRule::Ends::Shrink) return both;
      return rule_.ends == SpeedRule::Ends::OneSided && side.rows == rule_.frames ? side.rows : 0;
    };
    back = follow(row, -1, rows_for(back));
    on = follow(row, 1, rows_for(on));
  }
  if (back.rows + on.rows == 0)
    return known.emplace(rule_.ends == SpeedRule::Ends::OneSided ? speed_of_a_glimpse_ : NAN);

  const Vec2 velocity =
      fps_ / static_cast<double>(on.end.frame - back.end.frame) * (on.end.position - back.end.position);
  const double speed = rule_.direction ? dot(velocity, *rule_.direction) : length(velocity);
  if (speed >= 0 || rule_.backwards == SpeedRule::Backwards::Negative) return known.emplace(speed);
  return known.emplace(rule_.backwards == SpeedRule::Backwards::Zero ? 0 : -speed);
}

void TrackWindow::keep(const State& state) {
  std::vector<std::pair<std::int64_t, Agents>> kept;
  kept.reserve(frames_.size());
  for (const auto& [index, all] : frames_)
    kept.emplace_back(index, Agents{.id = all->id, .position = all->position, .surface = all->surface});
  state.keep_each("frames", kept, [](auto& shot) {
    return std::tie(shot.first, shot.second.id, shot.second.position, shot.second.surface);
  });
  state.keep("centre", centre_);
  if (!state.restoring()) return;
  State::require(centre_ <= std::min(reach_, kept.size()));
  frames_.clear();
  for (auto& [index, all] : kept) {
    State::require(all.position.size() == all.size() &&
                   (all.surface.empty() || all.surface.size() == all.size()));
    frames_.push_back({index, std::make_shared<const Agents>(std::move(all))});
  }
}

}  // namespace throng::analysis
