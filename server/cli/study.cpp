#include "study/study.h"

#include <fmt/format.h>

#include "base/limits.h"
#include "base/program.h"
#include "base/text.h"
#include "cli/commands.h"
#include "cli/scenario_options.h"
#include "cli/study_results.h"
#include "publishing/outputs.h"
#include "publishing/publishing.h"
#include "recording/formats.h"
#include "recording/log_reader.h"
#include "scenario/native_format.h"
#include "study/setup.h"
#include "study/showcase.h"
#include "study/slurm_runner.h"

namespace throng::cli {
namespace {

using namespace study;

/// Of the jobs' processor time, for simulating what viewers see. Encoding it takes about as much again.
constexpr double showcase_share = 0.01;
constexpr double login_node_share = 0.25;  // of one core

Shard parse_shard(std::string_view text) {
  const std::vector<std::string_view> numbers = split(text, "/");
  if (numbers.size() != 2) throw InputError("write I/N, such as 3/8");
  const std::int64_t count = parse_integer(numbers[1], {1, limits::trials});
  const std::int64_t index = parse_integer(numbers[0]);
  if (index < 1 || index > count) throw InputError(fmt::format("shards count from 1 to {}", count));
  return {static_cast<std::size_t>(index - 1), static_cast<std::size_t>(count)};
}

/// The log is finished first, since viewers may read from it.
class Audience : public Sink {
 public:
  Audience(Recordings& files, Publishing& publishing) : files_(files), publishing_(publishing) {}

  bool present() const { return !files_.empty() || publishing_.watched(); }

  void write(const Frame& frame) override {
    files_.write(frame);
    publishing_.write(frame);
  }

  void finish() override {
    files_.finish();
    publishing_.finish();
  }

 private:
  Recordings& files_;
  Publishing& publishing_;
};

class StudyCommand {
 public:
  void declare(Command& command) {
    command.argument("SCENARIO", path_, "A scenario in any format, or a JuPedSim master ini");
    command.text("--output-dir", "DIR", folder_,
                 "For the journal, the results and the report; the same command resumes");
    declare_designs(command);
    declare_overrides(command, request_.overrides);
    declare_machines(command);
    publishing_.declare(command);
    command.text("--log", "F.mcap", log_, "Record what viewers see, for replay");
    command.flag("--stay", stay_, "Go on serving viewers after the last trial, until Ctrl-C");
    command.excludes("--no-listen", "--stay");
  }

  void execute() {
    if (folder_.empty()) throw InputError("give --output-dir DIR, where the study keeps its results");
    if (publishing_.paused) throw InputError("--paused is for single runs; --wait-for-viewer holds a study");
    ScenarioFiles files = open_scenario();
    std::vector<std::string> warnings;
    Definition definition = define_study(files, request_, warnings);
    for (const std::string& line : warnings) tell(line);
    if (shard_ && definition.budget > 0)
      throw InputError(
          "an optimisation cannot be cut into shards, since each generation needs the last; use --slurm");
    plan_of(definition);

    const Folder folder(folder_);
    const bool resumed = folder.admit(definition);
    check_log(files, definition, folder);
    Journal journal = folder.open_journal(
        definition, shard_ ? fmt::format("shard-{}-of-{}", shard_->index + 1, shard_->count) : "main");
    const std::optional<Stamped> log_end = resumed ? end_of_log(definition) : std::nullopt;
    Publishing publishing(publishing_, log_, {}, log_end ? StreamClock(*log_end) : StreamClock());
    const std::unique_ptr<Runner> runner =
        slurm_ ? slurm_runner(definition, files, folder, journal, slurm_options())
               : local_runner(definition, files, journal, jobs());
    folder.store(definition);
    Recordings recordings;
    if (!log_.empty()) recordings.add(open_log(log_, log_end));
    Audience audience(recordings, publishing);

    const std::stop_source stop;
    const std::stop_callback on_interrupt(stop_on_interrupt(), [&stop] { stop.request_stop(); });
    publishing.begin(stop.get_token());
    Study study(definition, journal, shard_.value_or(Shard{}));
    Showcase showcase(definition, files, study.board(),
                      {audience, [&] { return audience.present(); }, publishing.desk(), publishing_.speed,
                       core_share(), stop});

    const bool whole = study.go(runner.get(), stop.get_token());
    show_status("");
    const bool any_score =
        shard_ ? tell_of_shard(study.board()) : report_results(folder, definition, study, journal);
    showcase.take_a_whole_core();
    if (whole) stay(publishing, stop.get_token());
    showcase.close(whole && !log_.empty() && !stop.stop_requested());
    audience.finish();
    if (!whole)
      throw RunError(fmt::format("stopped after {}; the same command goes on from here",
                                 study.board().progress().text()));
    if (!any_score) throw RunError("no trial has a score");
  }

 private:
  void declare_designs(Command& command) {
    constexpr Range counts{1, limits::trials};
    command.heading("Designs");
    command.repeatable(
        "--vary", "KEY=VALUES", [this](const std::string& text) { request_.vary.push_back(text); },
        "A,B,C or FROM:TO:STEP; to sample or search, FROM:TO, or only KEY for its declared bounds");
    command.integer("--seeds", "N", request_.seeds, counts, "Trials of each design, from --seed on (1)");
    command.integer("--samples", "N", request_.samples, counts, "Sample the intervals by a Latin hypercube");
    command.text("--minimize", "METRIC", request_.minimise,
                 "Or an expression of metrics and parameters; with intervals, search");
    command.text("--maximize", "METRIC", request_.maximise, "The same, upwards");
    command.integer("--budget", "N", request_.budget, counts,
                    "Trials of the search in all (200 for each key and seed)");
    command.integer("--population", "N", request_.population, {4, 10'000},
                    "Designs of one generation; more keep more cores busy");
    command.flag("--count-unfinished", request_.count_unfinished,
                 "Also score trials that stall or reach the duration with people left");
    command.excludes("--minimize", "--maximize");
    for (const char* option : {"--budget", "--population"}) command.excludes("--samples", option);
  }

  void declare_machines(Command& command) {
    command.heading("Machines");
    command.integer("--jobs", "N", jobs_, {1, 4096},
                    "Trials at a time (all cores); the results are the same");
    command.option(
        "--shard", "I/N", [this](const std::string& text) { shard_ = parse_shard(text); },
        "Run only this part of a sweep, from 1 to N; 'throng merge' joins them");
    command.flag("--slurm", slurm_, "Submit the trials as job arrays, and follow them");
    for (const auto& [name, value, help] :
         {std::tuple("--partition", "NAME", "For sbatch"),
          {"--time", "LIMIT", "For sbatch: the limit of each task, such as 2:00:00"}}) {
      command.option(
          name, value,
          [this, option = name](const std::string& text) {
            sbatch_.push_back(fmt::format("{}={}", option, text));
          },
          help);
    }
    command.repeatable(
        "--sbatch", "OPTION",
        [this](const std::string& text) {
          if (!text.starts_with('-'))
            throw InputError("give an option and its value in one word, such as --sbatch=--mem=4G");
          sbatch_.push_back(text);
        },
        "Any other of its options, as in --sbatch=--account=fire");
    command.integer("--pack", "N", pack_, {1, limits::trials},
                    "Trials for each task (about a minute's worth)");
    for (const char* option : {"--partition", "--time", "--sbatch", "--pack"})
      command.needs(option, "--slurm");
    command.excludes("--slurm", "--shard");
  }

  ScenarioFiles open_scenario() const {
    if (!is_recording(path_)) return ScenarioFiles(path_);
    Problems problems(path_);
    return ScenarioFiles(path_, {{"", write_native(load_scenario_file(problems, {}))}});
  }

  void check_log(const ScenarioFiles& files, const Definition& definition, const Folder& folder) const {
    if (log_.empty()) return;
    std::vector<std::string> paths = folder.own_files();
    for (const auto& [name, text] : definition.texts) paths.push_back(files.path_of(name));
    paths.push_back(log_);
    require_distinct_files(paths, paths.size() - 1);
    require_replaceable_log(log_);
  }

  // Only a log of the same scenario, keys and objective can go on.
  std::optional<Stamped> end_of_log(const Definition& definition) const {
    std::optional<Stamped> end = frame_of_log(log_);
    if (!end) return std::nullopt;
    const StudyHeading* logged = end->frame.study ? &end->frame.study->table->heading() : nullptr;
    if (logged && logged->name == definition.name && logged->keys == definition.keys() &&
        logged->objective == definition.objective)
      return end;
    throw_at(
        log_, 0,
        fmt::format("this log is of {}, so this study cannot go on in it; give another --log, or delete it",
                    logged ? "another scenario, other keys or another objective" : "a single run"));
  }

  std::size_t jobs() const { return jobs_.value_or(core_count()); }

  // --jobs limits the tasks that run at a time.
  SlurmOptions slurm_options() const {
    return {sbatch_, static_cast<std::size_t>(pack_.value_or(0)),
            static_cast<std::size_t>(jobs_.value_or(0))};
  }

  double core_share() const {
    if (slurm_) return login_node_share;
    return std::min(1.0, showcase_share * static_cast<double>(jobs()));
  }

  bool tell_of_shard(const Board& board) const {
    print_result(fmt::format("Shard {} of {}: {}. Once all are done: throng merge {}\n", shard_->index + 1,
                             shard_->count, board.progress().text(), folder_));
    return true;
  }

  void stay(Publishing& publishing, const std::stop_token& stop) const {
    if (stay_ || publishing.has_own_viewer())
      tell(stay_ ? "Still serving viewers; Ctrl-C ends it." : "Close the viewer to end.");
    while ((stay_ || publishing.has_own_viewer()) && sleep_until(after(Clock::now(), 0.1), stop)) continue;
  }

  std::string path_;
  std::string folder_;
  study::Request request_;
  std::optional<std::int64_t> jobs_;
  std::optional<Shard> shard_;
  bool slurm_ = false;
  std::vector<std::string> sbatch_;
  std::optional<std::int64_t> pack_;
  PublishingOptions publishing_;
  std::string log_;
  bool stay_ = false;
};

}  // namespace

void add_study(Command& program) {
  add_command<StudyCommand>(program, "study",
                            "Run a scenario with many parameters and seeds, or search for the best");
}

}  // namespace throng::cli
