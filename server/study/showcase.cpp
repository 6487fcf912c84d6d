#include "study/showcase.h"

#include <fmt/format.h>

#include <algorithm>
#include <ctime>

#include "base/limits.h"
#include "base/program.h"
#include "base/text.h"
#include "run/run.h"

namespace throng::study {
namespace {

constexpr double poll_seconds = 0.05;
constexpr double pause_seconds = 0.4;  // on a trial's last frame
constexpr double most_credit = 0.05;   // s of processor time

double thread_seconds() {
  timespec now{};
  ::clock_gettime(CLOCK_THREAD_CPUTIME_ID, &now);
  return static_cast<double>(now.tv_sec) + 1e-9 * static_cast<double>(now.tv_nsec);
}

}  // namespace

void Showcase::Allowance::settle(double share, const std::stop_token& stop) {
  const double used = thread_seconds();
  const Clock::time_point now = Clock::now();
  credit_ += share * Seconds(now - std::exchange(last_, now)).count() - (used - std::exchange(used_, used));
  credit_ = std::min(credit_, most_credit);
  if (credit_ < 0) sleep_until(after(now, -credit_ / share), stop);
}

Showcase::Showcase(const Definition& definition, ScenarioFiles& files, const Board& board, Options options)
    : keys_(definition.keys()),
      board_(board),
      options_(std::move(options)),
      runner_(definition, files),
      core_share_(options_.core_share),
      thread_([this](const std::stop_token& stop) {
        try {
          work(stop);
        } catch (const std::exception&) {
          error_ = std::current_exception();
          options_.study.request_stop();
        }
      }) {}

void Showcase::work(const std::stop_token& stop) {
  Allowance allowance;
  while (!stop.stop_requested()) {
    const bool watched = options_.watched();
    std::optional<TrialRow> row = watched && !wished_ ? board_.under_way() : std::nullopt;
    const double speed = options_.speed.value_or(row ? usual_speed() : 1);
    if (watched && !row) row = wished_ ? std::exchange(wished_, std::nullopt) : best_or_first();
    Pilot pilot({.speed = speed, .stop = stop, .desk = options_.desk, .go_on = [&] {
                   return options_.watched() == watched;
                 }});
    cut_short_ = false;
    if (row) {
      play(*row, pilot, [&] {
        allowance.settle(core_share_, stop);
        return true;
      });
    }
    rest(pilot, after(Clock::now(), row ? pause_seconds : poll_seconds), stop);
    allowance.settle(core_share_, stop);
    if (pilot.speed() != speed) options_.speed = pilot.speed();
  }
}

void Showcase::rest(Pilot& pilot, Clock::time_point until, const std::stop_token& stop) {
  while (!cut_short_ && pilot.before_step(*this) == Pilot::Verdict::Go && Clock::now() < until)
    sleep_until(after(Clock::now(), poll_seconds), stop);
}

// A young study changes quickly, and shows a trial every few seconds. An old one has the time to show each at
// speed 1.
double Showcase::usual_speed() const {
  const double seconds_for_one = std::max(2.0, seconds_since(began_) / 20);
  return std::max(1.0, board_.simulated_time().value_or(30) / seconds_for_one);
}

std::optional<TrialRow> Showcase::finished_trial(std::uint32_t number) const {
  const TrialRow* row = board_.progress().find(number);
  return row ? std::optional(*row) : std::nullopt;
}

std::optional<TrialRow> Showcase::best_or_first() const {
  const StudyProgress now = board_.progress();
  if (std::optional<TrialRow> best = finished_trial(now.best_trial)) return best;
  return now.rows() > 0 ? std::optional((*now.table)[0]) : shown_;
}

void Showcase::play(const TrialRow& row, Pilot& pilot, const std::function<bool()>& after_step) {
  shown_ = row;
  const std::string name = fmt::format("Trial {}: {}", row.number, describe_trial(keys_, row));
  std::unique_ptr<Simulation> simulation;
  try {
    Scenario scenario = runner_.scenario_of(Trial::of(keys_, row.values, row.seed));
    scenario.name = name;
    simulation = runner_.simulate(std::move(scenario), 1);
  } catch (const InputError& error) {
    // Viewers still need a frame, for the board.
    return write({.layout = std::make_shared<const Layout>(
                      Layout{.run = new_run_id(), .name = name + " cannot be set up"}),
                  .agents = std::make_shared<const Agents>(),
                  .metrics = {{0, 0, {{"error", one_line(error.what())}}}}});
  }
  Run(*simulation, pilot, {.sinks = {this}, .after_step = after_step, .host = this}).go();
}

void Showcase::write(const Frame& frame) {
  Frame with_board = frame;
  with_board.study = board_.progress();
  with_board.study->shown_trial = shown_->number;
  options_.sink.write(with_board);
}

void Showcase::obey(const Control& control) {
  using enum Control::Action;
  if (control.action == Stop) {
    options_.study.request_stop();
  } else if (control.action == Restart) {
    wished_ = shown_;
  } else if (control.action != Show) {
    throw InputError("the trials of a study cannot be changed");
  } else if (control.value == "live") {
    wished_.reset();
  } else {
    const bool best = control.value == "best";
    if (!best && !to_number(control.value)) throw InputError("give a trial's number, best or live");
    const std::optional<TrialRow> row =
        finished_trial(best ? board_.progress().best_trial
                            : static_cast<std::uint32_t>(parse_integer(control.value, {1, limits::trials})));
    if (!row) throw InputError(best ? "no design has a score yet" : "no trial of this number has finished");
    wished_ = row;
  }
  cut_short_ = true;
}

void Showcase::close(bool whole_trial) {
  thread_.request_stop();
  thread_.join();
  if (error_) std::rethrow_exception(error_);
  const std::optional<TrialRow> row = best_or_first();
  if (!row || !options_.watched()) return;
  Pilot pilot({.go_on = [whole_trial] { return whole_trial; }});
  play(*row, pilot, {});
}

}  // namespace throng::study
