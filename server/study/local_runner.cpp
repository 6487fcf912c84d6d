#include <algorithm>
#include <atomic>
#include <condition_variable>
#include <deque>
#include <thread>

#include "base/clock.h"
#include "base/text.h"
#include "study/runner.h"

namespace throng::study {
namespace {

constexpr double sync_seconds = 0.2;

class LocalRunner : public Runner {
 public:
  LocalRunner(const Definition& definition, ScenarioFiles& files, Journal& journal, std::size_t jobs)
      : journal_(journal) {
    for (std::size_t job = 0; job < jobs; ++job) runners_.emplace_back(definition, files);
  }

  // This thread waits for the disk, so that no job does.
  void run(const Work& work, const std::stop_token& stop) override {
    const std::size_t jobs = std::min(runners_.size(), work.count);
    next_ = 0;
    busy_ = jobs;
    std::vector<std::jthread> threads;
    threads.reserve(jobs);
    for (std::size_t job = 0; job < jobs; ++job) {
      threads.emplace_back([&, job](const std::stop_token& abandoned) {
        // Cores that no trial is left for help with the steps.
        serve(runners_[job], work, static_cast<int>(runners_.size() / jobs),
              [&] { return !stop.stop_requested() && !abandoned.stop_requested() && !broken_; });
      });
    }
    for (bool over = false; !over;) {
      std::unique_lock lock(mutex_);
      over = idle_.wait_for(lock, Seconds(sync_seconds), [this] { return busy_ == 0; });
      const bool unsynced = std::exchange(unsynced_, false);
      lock.unlock();
      if (unsynced) journal_.sync();
      work.meanwhile(counted(jobs, "job"));
    }
    if (error_) std::rethrow_exception(error_);
  }

 private:
  void serve(TrialRunner& runner, const Work& work, int threads, const std::function<bool()>& go_on) {
    std::exception_ptr error;
    try {
      for (std::size_t index = next_++; index < work.count && go_on(); index = next_++) {
        const Trial trial = work.trial(index);
        const std::optional<Outcome> outcome = runner.run(trial, threads, go_on);
        if (!outcome) break;
        const std::lock_guard lock(mutex_);
        journal_.add(trial, *outcome);
        unsynced_ = true;
        work.done(index, *outcome);
      }
    } catch (const std::exception&) {
      error = std::current_exception();
      broken_ = true;
    }
    const std::lock_guard lock(mutex_);
    if (error) error_ = error;
    --busy_;
    idle_.notify_one();
  }

  Journal& journal_;
  std::deque<TrialRunner> runners_;
  std::atomic<std::size_t> next_ = 0;
  std::atomic<bool> broken_ = false;

  std::mutex mutex_;
  std::condition_variable idle_;
  std::size_t busy_ = 0;
  bool unsynced_ = false;
  std::exception_ptr error_;
};

}  // namespace

std::unique_ptr<Runner> local_runner(const Definition& definition, ScenarioFiles& files, Journal& journal,
                                     std::size_t jobs) {
  return std::make_unique<LocalRunner>(definition, files, journal, jobs);
}

}  // namespace throng::study
