#include "run/run.h"

#include <fmt/core.h>

#include <algorithm>

#include "base/containers.h"
#include "base/file.h"
#include "base/program.h"
#include "base/text.h"
#include "cli/commands.h"
#include "cli/outputs.h"
#include "cli/publishing.h"
#include "cli/scenario_options.h"
#include "recording/formats.h"

namespace throng::cli {
namespace {

/// Keeps the terminal up to date with a run.
class RunProgress {
 public:
  RunProgress(const Simulation& simulation, const Publishing& publishing)
      : simulation_(simulation), publishing_(publishing) {}

  void update() {
    const std::vector<std::string>& warnings = simulation_.warnings();
    while (told_ < warnings.size()) tell("warning: " + warnings[told_++]);
    if (!timer_.due()) return;
    const std::optional<double> duration = simulation_.scenario().duration;
    show_status(fmt::format("{:.1f}{} s, {} here, {} arrived, {:.1f} x real time{}", simulation_.time(),
                            duration ? fmt::format(" of {}", *duration) : "",
                            simulation_.created() - simulation_.arrived(), simulation_.arrived(),
                            simulation_.time() / seconds_since(began_), publishing_.status()));
  }

 private:
  const Simulation& simulation_;
  const Publishing& publishing_;
  Clock::time_point began_ = Clock::now();
  StatusTimer timer_;
  std::size_t told_ = 0;
};

class RunCommand {
 public:
  void declare(Command& command) {
    command.argument("SCENARIO", path_, "A native scenario or a PEDSIM scene");
    declare_overrides(command, overrides_);
    command.heading("Engine");
    command.integer("--threads", "N", threads_, {1, 4096},
                    "How many to use (all cores); the result is the same");
    command.option(
        "--kernel", "tuned|reference",
        [this](const std::string& text) {
          kernel_ = parse_choice(text, {"tuned", "reference"}) == 0 ? Kernel::Tuned : Kernel::Reference;
        },
        "'reference' is the plain version in double precision");
    publishing_.declare(command);
    command.heading("Files");
    command.text("--log", "F.mcap", files_.log, "Record the run for replay");
    command.text("--trajectories", "F.txt", files_.trajectories, "Write every position as text");
    command.text("--summary", "F.json", files_.summary, "Write the outcome");
    command.text("--output-dir", "DIR", output_folder_,
                 "Where the files go that the scenario names (beside it)");
    command.flag("--no-file-outputs", no_file_outputs_, "Write none of the files that the scenario names");
  }

  void execute() {
    Problems problems(path_);
    Scenario scenario = load_scenario_file(problems, overrides_);
    std::vector<std::string> warnings = tell_problems(problems);
    add_named_files(scenario.outputs);
    require_distinct_files({path_, files_.log, files_.trajectories, files_.summary});

    if (!files_.log.empty()) require_replaceable_log(files_.log);

    // All that can be refused is opened before the run, and last the log, which empties an older file at
    // once.
    const std::stop_token stop = stop_on_interrupt();
    Publishing publishing(publishing_, files_.log);
    std::optional<AtomicFile> summary_file;
    if (!files_.summary.empty()) summary_file.emplace(files_.summary);
    Sinks recordings;
    if (!files_.trajectories.empty()) recordings.add(create_recording(files_.trajectories));
    if (!files_.log.empty()) recordings.add(create_recording(files_.log, "mcap"));

    const auto ends = [&](const Group& group) { return comes_to_an_end(scenario, group); };
    if (!scenario.duration && !std::ranges::all_of(scenario.groups, ends)) {
      tell("This scenario has no end of its own: stop it with Ctrl-C, or give --duration.");
    }
    const auto simulation =
        make_simulation(std::move(scenario), kernel_, static_cast<int>(threads_.value_or(0)));
    publishing.begin(stop);

    RunProgress progress(*simulation, publishing);
    RunOptions options{.speed = publishing_.pace(false), .stop = stop};
    if (!recordings.empty()) options.sinks.push_back(&recordings);
    if (publishing.active()) options.sinks.push_back(&publishing);
    options.after_step = [&] {
      progress.update();
      return !publishing.abandoned();
    };
    Summary summary = run(*simulation, options);

    // Files first, since slow viewers may take long, and read from the log.
    recordings.finish();
    append(warnings, summary.warnings);
    summary.warnings = warnings;
    if (summary_file) {
      summary_file->write(summary.json());
      summary_file->commit();
    }
    print_result(summary.text());
    publishing.finish();
  }

 private:
  void add_named_files(const OutputFiles& named) {
    if (no_file_outputs_) return;
    const std::string folder = output_folder_.empty() ? folder_of(path_) : output_folder_;
    for (const auto kind : {&OutputFiles::log, &OutputFiles::trajectories, &OutputFiles::summary}) {
      if (!(files_.*kind).empty() || (named.*kind).empty()) continue;
      files_.*kind = path_within(folder, named.*kind);
      create_folders(folder_of(files_.*kind));
    }
  }

  std::string path_;
  Overrides overrides_;
  std::optional<std::int64_t> threads_;
  Kernel kernel_ = Kernel::Tuned;
  PublishingOptions publishing_;
  OutputFiles files_;
  std::string output_folder_;
  bool no_file_outputs_ = false;
};

}  // namespace

void add_run(Command& program) {
  add_command<RunCommand>(program, "run", "Simulate a scenario, and serve it to viewers");
}

}  // namespace throng::cli
