#include "study/slurm_runner.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <filesystem>
#include <nlohmann/json.hpp>
#include <numeric>

#include "base/limits.h"
#include "base/process.h"
#include "base/program.h"
#include "base/text.h"
#include "base/text_file.h"
#include "stream/layout.h"
#include "study/slurm.h"

namespace throng::study {
namespace {

using Json = nlohmann::ordered_json;

constexpr double task_seconds = 60;  // schedulers dislike more than a few job starts a minute
constexpr double probe_seconds = 2;  // that the submitting host may spend on timing a trial
constexpr std::size_t untimed_tasks = 100;
constexpr int most_fruitless_rounds = 3;
constexpr std::string_view task_prefix = "task-";  // of its file in the journal
constexpr double journal_period = 0.3;             // s

std::string slurm_path(const Folder& folder, const std::string& name = "") {
  return path_within(folder.path_of("slurm"), name);
}

class SlurmRunner : public Runner {
 public:
  SlurmRunner(const Definition& definition, ScenarioFiles& files, const Folder& folder, Journal& journal,
              SlurmOptions options)
      : folder_(folder),
        journal_(journal),
        prober_(definition, files),
        slurm_(slurm_path(folder), std::move(options.sbatch), options.at_a_time),
        pack_(options.pack) {}

  // Each round submits what is missing and waits until none of it is queued. That covers tasks that fail, run
  // out of time or are cancelled alike.
  void run(const Work& work, const std::stop_token& stop) override {
    missing_.resize(work.count);
    std::iota(missing_.begin(), missing_.end(), 0);
    if (!std::exchange(begun_, true) && slurm_.queue()) {
      tell("Tasks of this study are still queued, so they are waited for.");
      follow(work, stop);
    }
    if (pack_ == 0 && !journal_.seconds_per_trial() && !std::exchange(probed_, true))
      time_a_trial(work, stop);
    for (int fruitless = 0; !missing_.empty() && !stop.stop_requested();) {
      if (fruitless == most_fruitless_rounds) return give_up(work);
      const std::size_t before = missing_.size();
      // A trial that brings its task down must not take others with it.
      const std::string work_file = submit(work, fruitless > 0 ? 1 : pack());
      follow(work, stop);
      if (stop.stop_requested()) break;
      std::filesystem::remove(slurm_path(folder_, work_file));
      fruitless = missing_.size() < before ? 0 : fruitless + 1;
    }
    if (!missing_.empty())
      tell(fmt::format(
          "The tasks stay with Slurm, and their results will count. To end them: scancel --name {}",
          slurm_.job_name()));
  }

 private:
  void time_a_trial(const Work& work, const std::stop_token& stop) {
    const Clock::time_point deadline = after(Clock::now(), probe_seconds);
    const auto go_on = [&] { return Clock::now() < deadline && !stop.stop_requested(); };
    while (!missing_.empty() && !journal_.seconds_per_trial() && go_on()) {
      const Trial trial = work.trial(missing_.front());
      if (const std::optional<Outcome> outcome = prober_.run(trial, 1, go_on)) journal_.add(trial, *outcome);
      collect(work);
    }
  }

  std::size_t pack() const {
    const double seconds = std::max(journal_.seconds_per_trial().value_or(task_seconds), 1e-3);
    return pack_ > 0 ? pack_ : static_cast<std::size_t>(std::max(1.0, task_seconds / seconds));
  }

  // The work file has a line for each task. Returns its name.
  std::string submit(const Work& work, std::size_t pack) {
    const bool timed = pack_ > 0 || journal_.seconds_per_trial();
    const std::size_t trials = timed ? missing_.size() : std::min(missing_.size(), untimed_tasks);
    const std::size_t tasks = (trials + pack - 1) / pack;
    std::string name = fmt::format("work-{:016x}.jsonl", new_run_id());
    AtomicFile file(slurm_path(folder_, name));
    // Dealt out in turn, so that slow designs are shared.
    for (std::size_t task = 0; task < tasks; ++task) {
      Json line = Json::array();
      for (std::size_t i = task; i < trials; i += tasks) {
        const Trial trial = work.trial(missing_[i]);
        line.push_back({{"settings", trial.settings}, {"seed", trial.seed}});
      }
      file.write(line.dump() + "\n");
    }
    file.commit();

    for (std::size_t first = 0; first < tasks; first += slurm_.array_limit()) {
      const std::size_t count = std::min(tasks - first, slurm_.array_limit());
      try {
        const std::string job =
            slurm_.submit(count, {this_program(), "study-task", std::filesystem::canonical(folder_.path()),
                                  name, std::to_string(first)});
        tell(fmt::format("Submitted job {}: {} of up to {}", job, counted(count, "task"),
                         counted((trials + tasks - 1) / tasks, "trial")));
      } catch (const RunError&) {
        if (first == 0) throw;
        break;  // the site's limit of queued jobs; the rest goes in the next round
      }
    }
    return name;
  }

  // Slurm is asked less and less often, as sites wish.
  void follow(const Work& work, const std::stop_token& stop) {
    const Clock::time_point began = Clock::now();
    Clock::time_point ask_at = after(began, 1);
    std::optional<std::string> queue = "submitted";
    while (queue && !missing_.empty() && sleep_until(after(Clock::now(), journal_period), stop)) {
      if (Clock::now() >= ask_at) {
        queue = slurm_.queue();
        ask_at = after(Clock::now(), std::clamp(seconds_since(began) / 10, 1.0, 30.0));
      }
      if (journal_.read_all() > 0) collect(work);
      work.meanwhile(queue.value_or("no task is queued"));
    }
  }

  void collect(const Work& work) {
    std::erase_if(missing_, [&](std::size_t index) {
      const std::optional<Outcome> outcome = journal_.find(work.trial(index));
      if (outcome) work.done(index, *outcome);
      return outcome.has_value();
    });
  }

  // If no trial has ever run there, the fault is the cluster's and more rounds would fail too.
  void give_up(const Work& work) {
    const std::string cause = fmt::format("ended {} times without a result; see the logs in {}, and --time",
                                          most_fruitless_rounds, slurm_path(folder_));
    if (!journal_.has_read(task_prefix)) throw RunError("the tasks " + cause);
    for (const std::size_t index : missing_)
      journal_.add(work.trial(index),
                   {.status = std::string(status::failed), .note = "its task " + cause, .retry = true});
    collect(work);
  }

  const Folder& folder_;
  Journal& journal_;
  TrialRunner prober_;
  Slurm slurm_;
  std::size_t pack_;
  std::vector<std::size_t> missing_;  // of the work in hand
  bool begun_ = false;
  bool probed_ = false;
};

std::vector<Trial> trials_of_task(const std::string& path, std::size_t task) {
  TextFile file(path, limits::scenario_bytes);
  std::optional<std::string_view> line = file.next_line();
  for (std::size_t skipped = 0; line && skipped < task; ++skipped) line = file.next_line();
  std::vector<Trial> trials;
  try {
    for (const Json& trial : Json::parse(line.value_or("")))
      trials.push_back({trial.at("settings"), trial.at("seed")});
  } catch (const Json::exception&) {
    throw_at(path, static_cast<LineNumber>(task + 1), "this is no list of trials");
  }
  return trials;
}

}  // namespace

std::unique_ptr<Runner> slurm_runner(const Definition& definition, ScenarioFiles& files, const Folder& folder,
                                     Journal& journal, SlurmOptions options) {
  return std::make_unique<SlurmRunner>(definition, files, folder, journal, std::move(options));
}

bool run_slurm_task(const Folder& folder, const std::string& work_file, std::size_t task, std::size_t jobs,
                    const std::stop_token& stop) {
  const Definition definition = folder.definition();
  ScenarioFiles files(definition.scenario_path, definition.texts);
  std::vector<Trial> trials = trials_of_task(slurm_path(folder, work_file), task);
  // A task that is requeued starts over, and finds here what it had done.
  Journal journal(folder.journal_path(), definition.id, fmt::format("{}{}", task_prefix, task));
  journal.read_own();
  std::erase_if(trials, [&](const Trial& trial) { return journal.has(trial); });
  local_runner(definition, files, journal, jobs)
      ->run({trials.size(), [&](std::size_t index) { return trials[index]; },
             [](std::size_t, const Outcome&) {}, [](const std::string&) {}},
            stop);
  return !stop.stop_requested();
}

}  // namespace throng::study
