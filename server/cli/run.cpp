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
#include "net/text_socket.h"
#include "recording/formats.h"
#include "recording/xml_tracks.h"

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
    command.argument("SCENARIO", path_, "A native scenario, a PEDSIM scene or a JuPedSim project");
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
    command.text("--trajectories", "F", files_.trajectories,
                 "Write every position; .txt, .xml, .csv or .sqlite");
    command.text("--summary", "F.json", files_.summary, "Write the outcome");
    command.text("--flow", "F.csv", files_.flow, "Write each door's count over time");
    command.text("--output-dir", "DIR", output_folder_,
                 "Where the files go that the scenario names (beside it)");
    command.flag("--no-file-outputs", no_file_outputs_, "Write none of the files that the scenario names");
    command.flag("--allow-socket", allow_socket_,
                 "Stream trajectories to the address that the scenario names");
  }

  void execute() {
    Problems problems(path_);
    const auto simulation = make_simulation(load_scenario_file(problems, overrides_), problems, kernel_,
                                            static_cast<int>(threads_.value_or(0)));
    const Scenario& scenario = simulation->scenario();
    if (!scenario.outputs.socket.empty() && !allow_socket_) {
      problems.warn(
          0, fmt::format("nothing is sent to {} without --allow-socket", one_line(scenario.outputs.socket)));
    }
    std::vector<std::string> warnings = tell_problems(problems);
    add_named_files(scenario.outputs);
    std::vector<std::string> paths = scenario.files;
    for (const auto kind : file_kinds) paths.push_back(files_.*kind);
    require_distinct_files(paths, scenario.files.size());
    if (!files_.log.empty()) require_replaceable_log(files_.log);

    // All that can be refused is opened before the run, and last the log, which empties an older file at
    // once.
    const std::stop_token stop = stop_on_interrupt();
    Publishing publishing(publishing_, files_.log);
    const auto summary_file = open_if_named(files_.summary);
    const auto flow_file = open_if_named(files_.flow);
    const auto report_file = open_if_named(files_.report);
    Sinks recordings;
    if (!files_.trajectories.empty())
      recordings.add(create_recording(files_.trajectories, files_.trajectory_format));
    if (!scenario.outputs.socket.empty() && allow_socket_) {
      recordings.add(
          std::make_unique<XmlTrackWriter>(connect_text_socket(Address::parse(scenario.outputs.socket))));
    }
    if (!files_.log.empty()) recordings.add(create_recording(files_.log, "mcap"));

    const auto ends = [&](const Group& group) { return comes_to_an_end(scenario, group); };
    if (!scenario.duration && !std::ranges::all_of(scenario.groups, ends)) {
      tell("This scenario has no end of its own: stop it with Ctrl-C, or give --duration.");
    }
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
    if (summary_file) summary_file->write(summary.json());
    if (flow_file) flow_file->write(summary.flow_csv());
    if (report_file)
      report_file->write(join(warnings, "\n") + (warnings.empty() ? "" : "\n") + summary.text());
    for (const auto* file : {&summary_file, &flow_file, &report_file}) {
      if (*file) (*file)->commit();
    }
    print_result(summary.text());
    publishing.finish();
  }

 private:
  static constexpr std::array file_kinds = {&Outputs::log, &Outputs::trajectories, &Outputs::summary,
                                            &Outputs::flow, &Outputs::report};

  static std::unique_ptr<AtomicFile> open_if_named(const std::string& path) {
    return path.empty() ? nullptr : std::make_unique<AtomicFile>(path);
  }

  void add_named_files(const Outputs& named) {
    if (no_file_outputs_) return;
    const std::string folder = output_folder_.empty() ? folder_of(path_) : output_folder_;
    if (files_.trajectories.empty()) files_.trajectory_format = named.trajectory_format;
    for (const auto kind : file_kinds) {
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
  Outputs files_;
  bool allow_socket_ = false;
  std::string output_folder_;
  bool no_file_outputs_ = false;
};

}  // namespace

void add_run(Command& program) {
  add_command<RunCommand>(program, "run", "Simulate a scenario, and serve it to viewers");
}

}  // namespace throng::cli
