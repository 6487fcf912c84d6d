#pragma once

#include <thread>

#include "stream/pilot.h"
#include "stream/sink.h"
#include "study/board.h"
#include "study/trial.h"

namespace throng::study {

/// Shows a study's trials to its viewers, with the board in every frame. The trials themselves make no
/// frames: they may be over in a blink, or run on another host. A run is the same each time, so this
/// simulates its own copy, at a pace for people, on a thread of its own and within a share of the processor.
class Showcase : private Steerable, private Sink {
 public:
  struct Options {
    Sink& sink;
    std::function<bool()> watched;  ///< While it is not, nothing is simulated.
    ControlDesk* desk = nullptr;
    std::optional<double> speed;
    double core_share = 1;
    std::stop_source study;  ///< Stopped by the control "stop", and by an error of the sink.
  };

  Showcase(const Definition& definition, ScenarioFiles& files, const Board& board, Options options);

  /// Once the trials are over, there is no reason to hold back.
  void take_a_whole_core() { core_share_ = 1; }
  /// Ends with the best trial and the board as it now stands: all its frames at once, or only the first.
  /// Throws what the sink threw.
  void close(bool whole_trial);

 private:
  /// Keeps this thread's use of the processor within its share.
  class Allowance {
   public:
    void settle(double share, const std::stop_token& stop);

   private:
    Clock::time_point last_ = Clock::now();
    double used_ = 0;    // s of processor time, by then
    double credit_ = 0;  // s
  };

  std::int64_t steps() const override { return 0; }
  double time() const override { return 0; }
  std::string progress() const override { return board_.text(); }
  void obey(const Control& control) override;
  void write(const Frame& frame) override;
  void finish() override {}

  void work(const std::stop_token& stop);
  void rest(Pilot& pilot, Clock::time_point until, const std::stop_token& stop);
  std::optional<TrialRow> finished_trial(std::uint32_t number) const;
  std::optional<TrialRow> best_or_first() const;
  double usual_speed() const;
  void play(const TrialRow& row, Pilot& pilot, const std::function<bool()>& after_step);

  const std::vector<std::string> keys_;
  const Board& board_;
  Options options_;
  TrialRunner runner_;
  const Clock::time_point began_ = Clock::now();
  std::atomic<double> core_share_;

  std::optional<TrialRow> shown_;
  std::optional<TrialRow> wished_;
  bool cut_short_ = false;
  std::exception_ptr error_;
  std::jthread thread_;
};

}  // namespace throng::study
