#pragma once

#include <map>
#include <set>
#include <vector>

#include "engine/model.h"
#include "routing/beliefs.h"

namespace throng {

/// What people know of the doors. Everybody knows how they were at the start. A change is noticed from close
/// by and told to others in sight, and of two reports on a door the newer wins.
///
/// Few different states of knowledge occur, so each has a number, and a person carries only that.
class News {
 public:
  explicit News(const Scenario& scenario);

  /// Whoever learns something loses their field, and so chooses their way afresh.
  void spread(const Step& step);

  /// The same object for the same beliefs.
  const Beliefs& beliefs(std::uint32_t knowledge) const { return *beliefs_[knowledge]; }

  /// Whether word of a change has yet to reach those who wait.
  bool expected(double time) const { return time < last_word_; }

  /// How many states of knowledge have a number.
  std::size_t state_count() const { return states_.size(); }

  void keep(const State& state);

 private:
  /// By door, the last event that is known of it.
  using Knowledge = std::map<std::uint32_t, std::size_t>;

  std::uint32_t number_of(const Knowledge& knowledge);
  Beliefs beliefs_of(const Knowledge& knowledge) const;
  std::uint32_t merged(std::uint32_t a, std::uint32_t b);
  std::uint32_t report_of(std::size_t event);
  void expect_word_of(const DoorEvent& event);
  void learn(Wayfinding& way, std::uint32_t news);
  void notice(const Step& step);
  void tell(const Step& step);
  void send_word(const Step& step);

  const Scenario& scenario_;
  std::vector<DoorEvent> events_;  // those that have happened
  double notice_distance_;
  double radius_;
  double period_;
  double last_word_ = 0;

  std::vector<Knowledge> states_;
  std::map<Knowledge, std::uint32_t> numbers_;
  std::map<std::pair<std::uint32_t, std::uint32_t>, std::uint32_t> merges_;
  std::set<Beliefs> distinct_beliefs_;
  std::vector<const Beliefs*> beliefs_;  // by state

  std::map<std::uint32_t, std::uint32_t> latest_;  // the report of its last event, by door
  std::size_t events_sent_ = 0;
  std::uint32_t word_ = 0;
  std::vector<std::uint32_t> before_;
};

}  // namespace throng
