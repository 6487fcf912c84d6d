#include "routing/news.h"

#include <algorithm>
#include <utility>

#include "base/state.h"
#include "engine/schedule.h"

namespace throng {
namespace {

constexpr double notice_period = 0.1;  // s

/// People who know of no open way would wait for ever for a door while another has opened out of their sight.
/// After this long, word of it reaches them.
constexpr double word_delay = 60;  // s

}  // namespace

News::News(const Scenario& scenario) : scenario_(scenario) {
  const ParameterView parameters = scenario.parameters_of_run();
  notice_distance_ = parameters.number("notice_distance");
  radius_ = parameters.number("news_radius");
  period_ = parameters.number("news_period");
  for (const DoorEvent& event : scenario.door_events) expect_word_of(event);
  number_of({});
}

void News::expect_word_of(const DoorEvent& event) {
  if (event.open) last_word_ = std::max(last_word_, event.time + word_delay + 1);
}

std::uint32_t News::number_of(const Knowledge& knowledge) {
  const auto [found, added] = numbers_.try_emplace(knowledge, states_.size());
  if (!added) return found->second;
  states_.push_back(knowledge);
  beliefs_.push_back(&*distinct_beliefs_.insert(beliefs_of(knowledge)).first);
  return found->second;
}

Beliefs News::beliefs_of(const Knowledge& knowledge) const {
  Beliefs beliefs;
  std::map<double, std::vector<std::uint32_t>> closed_at;
  for (std::uint32_t door = 0; door < scenario_.doors.size(); ++door) {
    const auto known = knowledge.find(door);
    const bool changed = known != knowledge.end();
    const DoorEvent last = changed ? events_[known->second] : DoorEvent{door, -1, scenario_.doors[door].open};
    if (last.open) continue;
    if (last.temporary) {
      beliefs.held.insert(door);
    } else {
      // A door that has been locked from the start gives the least hope.
      closed_at[changed ? last.time : infinity].push_back(door);
    }
  }
  std::uint32_t rank = 0;
  for (const auto& [time, doors] : closed_at) {
    ++rank;
    for (const std::uint32_t door : doors) beliefs.closed[door] = rank;
  }
  return beliefs;
}

std::uint32_t News::merged(std::uint32_t a, std::uint32_t b) {
  if (a == b || b == 0) return a;
  const auto key = std::minmax(a, b);
  if (const auto known = merges_.find(key); known != merges_.end()) return known->second;
  Knowledge both = states_[a];
  for (const auto& [door, event] : states_[b]) both[door] = std::max(both[door], event);
  return merges_[key] = number_of(both);
}

std::uint32_t News::report_of(std::size_t event) {
  return number_of({{events_[event].door, event}});
}

void News::learn(Wayfinding& way, std::uint32_t news) {
  const std::uint32_t before = std::exchange(way.knowledge, merged(way.knowledge, news));
  if (beliefs_[before] != beliefs_[way.knowledge]) way.field = Wayfinding::none;
}

void News::spread(const Step& step) {
  for (const DoorEvent& event : step.doors.past_events().subspan(events_.size())) {
    events_.push_back(event);
    latest_[event.door] = report_of(events_.size() - 1);
    expect_word_of(event);
  }
  if (latest_.empty()) return;
  if (step.every(notice_period)) notice(step);
  if (step.every(period_)) tell(step);
  if (step.every(1)) send_word(step);
}

void News::notice(const Step& step) {
  for (const auto& [index, report] : latest_) {
    const Door& door = scenario_.doors[index];
    for (const std::uint32_t surface : door.sides) {
      if (surface == no_surface) continue;
      step.grid.for_each_in(surface, door.segment.bounds().grown(notice_distance_),
                            [&, news = report](Span span) {
                              for (Slot slot = span.begin; slot < span.end; ++slot) {
                                if (distance(door.segment, step.crowd.position[slot]) <= notice_distance_)
                                  learn(step.crowd.wayfinding[slot], news);
                              }
                            });
    }
  }
}

// All speak at once, so news travels one radius in a period.
void News::tell(const Step& step) {
  std::vector<Wayfinding>& ways = step.crowd.wayfinding;
  before_.resize(ways.size());
  std::ranges::transform(ways, before_.begin(), &Wayfinding::knowledge);
  std::uint32_t all = 0;
  for (const std::uint32_t knowledge : before_) all = merged(all, knowledge);
  for (Slot slot = 0; slot < ways.size(); ++slot) {
    if (before_[slot] == all) continue;
    step.for_each_neighbour(slot, radius_, true, [&](Slot teller) { learn(ways[slot], before_[teller]); });
  }
}

void News::send_word(const Step& step) {
  for (; events_sent_ < events_.size() && has_come(events_[events_sent_].time + word_delay, step.time);
       ++events_sent_) {
    word_ = merged(word_, report_of(events_sent_));
  }
  for (Wayfinding& way : step.crowd.wayfinding) {
    if (way.shut_in) learn(way, word_);
  }
}

void News::keep(const State& state) {
  std::vector<Knowledge> states = states_;
  state.keep_each("events", events_,
                  [](DoorEvent& e) { return std::tie(e.door, e.time, e.open, e.temporary); });
  state.keep("states", states);
  state.keep("latest", latest_);
  state.keep("word", std::tie(events_sent_, word_, last_word_));
  for (const DoorEvent& event : events_) State::require(event.door < scenario_.doors.size());
  for (const Knowledge& knowledge : states) {
    for (const auto& [door, event] : knowledge) State::require(event < events_.size());
    number_of(knowledge);
  }
  for (const auto& [door, report] : latest_)
    State::require(door < scenario_.doors.size() && report < states_.size());
  State::require(word_ < states_.size());
}

}  // namespace throng
