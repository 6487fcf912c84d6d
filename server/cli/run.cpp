#include "run/run.h"

#include <fmt/core.h>

#include <algorithm>
#include <filesystem>

#include "base/containers.h"
#include "base/file.h"
#include "base/program.h"
#include "base/text.h"
#include "cli/checkpointing.h"
#include "cli/commands.h"
#include "cli/scenario_options.h"
#include "net/text_socket.h"
#include "publishing/outputs.h"
#include "publishing/publishing.h"
#include "recording/formats.h"
#include "recording/log_reader.h"
#include "recording/xml_tracks.h"
#include "run/tables/table_writer.h"

namespace throng::cli {
namespace {

/// Keeps the terminal up to date with a run.
class RunProgress {
 public:
  explicit RunProgress(const Simulation& simulation) : simulation_(&simulation) {}

  void tell_warnings() {
    const std::vector<std::string>& warnings = simulation_->warnings();
    while (told_ < warnings.size()) tell("warning: " + warnings[told_++]);
  }

  std::string status(bool paused) const {
    const std::optional<double> duration = simulation_->scenario().duration;
    return fmt::format("{:.1f}{} s, {} here, {} arrived, {}", simulation_->time(),
                       duration ? fmt::format(" of {}", *duration) : "",
                       simulation_->created() - simulation_->arrived(), simulation_->arrived(),
                       paused ? "paused"
                              : fmt::format("{:.1f} x real time",
                                            (simulation_->time() - began_at_) / seconds_since(began_)));
  }

 private:
  const Simulation* simulation_;
  Clock::time_point began_ = Clock::now();
  double began_at_ = simulation_->time();
  std::size_t told_ = 0;
};

OverlaySet parse_overlays(std::string_view text) {
  OverlaySet overlays;
  for (const std::string_view name : split(text, ", "))
    overlays.set(parse_choice(name, {Overlay::kind_names.begin(), Overlay::kind_names.end()}));
  return overlays;
}

void write_if_named(const std::string& path, const std::string& text) {
  if (!path.empty()) write_file(path, text);
}

class RunCommand {
 public:
  void declare(Command& command) {
    command.optional_argument(
        "SCENARIO", path_,
        "A native scenario, one of PEDSIM, JuPedSim, Vadere or CrowdMechanics, or a log to reproduce");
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
    command.option(
        "--overlays", "A,B", [this](const std::string& text) { overlays_ = parse_overlays(text); },
        "Add to the log and to datagrams: forces, neighbour-grid, navigation-field");
    command.text("--trajectories", "F", files_.trajectories,
                 "Write every position; .txt, .xml, .csv, .sqlite or .traj");
    command.text("--format", "NAME", files_.trajectory_format, "Of the trajectories: " + writable_formats());
    command.text("--summary", "F.json", files_.summary, "Write the outcome");
    command.text("--flow", "F.csv", files_.flow, "Write each door's count over time");
    command.text("--output-dir", "DIR", output_folder_,
                 "Where the files go that the scenario names (beside it)");
    command.flag("--no-file-outputs", no_file_outputs_, "Write none of the files that the scenario names");
    command.flag("--allow-socket", allow_socket_,
                 "Stream trajectories to the address that the scenario names");
    checkpointing_.declare(command);
  }

  void execute() {
    if (path_.empty() && !checkpointing_.resumes())
      throw InputError("give a SCENARIO, or --resume with a checkpoint");
    Problems problems(path_.empty() ? checkpointing_.resumed_path() : path_);
    Scenario given = path_.empty() ? checkpointing_.scenario(problems, overrides_)
                                   : load_scenario_file(problems, overrides_);
    given = checkpointing_.begin(std::move(given), kernel_);
    simulation_ = simulate(std::move(given), problems);
    const Scenario& scenario = simulation_->scenario();
    if (!scenario.outputs.socket.empty() && !allow_socket_) {
      problems.warn(
          0, fmt::format("nothing is sent to {} without --allow-socket", one_line(scenario.outputs.socket)));
    }
    tell_problems(problems);
    warnings_ = problems.report();
    // What a log's scenario names was written by the run that is being reproduced.
    if (!no_file_outputs_ && (!output_folder_.empty() || (!path_.empty() && !is_recording(path_))))
      add_named_files(scenario);
    check_files(scenario.files);

    // All that can be refused is opened before the run, and last the log, which empties an older file at
    // once.
    const std::stop_token stop = stop_on_interrupt();
    const std::optional<Stamped> log_end = checkpointing_.end_of(files_.log, scenario.fps);
    Publishing publishing(publishing_, files_.log, overlays_,
                          log_end ? StreamClock(*log_end) : StreamClock());
    Recordings recordings(overlays_);
    if (!files_.trajectories.empty()) recordings.add(open_trajectories(log_end));
    if (!scenario.outputs.socket.empty() && allow_socket_) {
      recordings.add(
          std::make_unique<XmlTrackWriter>(connect_text_socket(Address::parse(scenario.outputs.socket))));
    }
    if (!files_.log.empty()) {
      std::unique_ptr<LogWriter> log = open_log(files_.log, log_end);
      checkpointing_.keep_in_step_with(*log);
      recordings.add(std::move(log));
    }

    if (is_endless(scenario)) {
      tell("This scenario has no end of its own: stop it with Ctrl-C, or give --duration.");
    }
    publishing.begin(stop);
    run_and_restart(recordings, publishing);

    // Files first, since slow viewers may take long, and read from the log.
    recordings.finish();
    publishing.finish();
  }

 private:
  static constexpr std::array file_kinds = {&Outputs::log, &Outputs::trajectories, &Outputs::summary,
                                            &Outputs::flow, &Outputs::report};

  std::unique_ptr<Simulation> simulate(Scenario scenario, Problems& problems) const {
    return make_simulation(std::move(scenario), problems, kernel_.value_or(Kernel::Tuned),
                           static_cast<int>(threads_.value_or(0)));
  }

  /// The name for a file that lacks what came before a checkpoint, if the run goes on from one.
  std::string from_checkpoint(const std::string& whole) const {
    const double time = checkpointing_.resumed_at();
    if (time <= 0) return whole;
    std::string path = path_within(
        folder_of(whole), fmt::format("{}-from-{:.6g}s{}", stem_of(whole), time, extension_of(whole)));
    tell(fmt::format("The rows of {} start at the checkpoint, so they go to {}", name_of(whole), path));
    return path;
  }

  // A trajectory file appears whole, so it cannot go on. What came before the checkpoint is in the log, if
  // anywhere.
  std::unique_ptr<Sink> open_trajectories(const std::optional<Stamped>& log_end) const {
    const std::string path = log_end ? files_.trajectories : from_checkpoint(files_.trajectories);
    std::unique_ptr<Sink> sink = create_recording(path, files_.trajectory_format);
    if (!log_end) return sink;
    LogReader log(File::open(files_.log));
    for (auto frame = log.next({}); frame && log.stamp() <= log_end->stamp; frame = log.next({}))
      sink->write(*frame);
    return sink;
  }

  void check_files(const std::vector<std::string>& inputs) const {
    std::vector<std::string> paths = inputs;
    for (const auto kind : file_kinds) paths.push_back(files_.*kind);
    append(paths, table_paths_);
    checkpointing_.add_files_to(paths);
    require_distinct_files(paths, inputs.size());
    if (!files_.log.empty()) require_replaceable_log(files_.log);
    paths = {files_.summary, files_.flow, files_.report};
    append(paths, table_paths_);
    for (const std::string& path : paths) {
      if (!path.empty() && (is_file(path) || !std::filesystem::exists(path)))
        const AtomicFile can_be_written(path);
    }
  }

  void run_and_restart(Recordings& recordings, Publishing& publishing) {
    std::optional<RunProgress> progress;
    std::unique_ptr<Simulation> next;
    RunOptions options{.overlays = overlays_};
    if (!recordings.empty()) options.sinks.push_back(&recordings);
    if (publishing.active()) options.sinks.push_back(&publishing);
    options.after_step = [&] {
      progress->tell_warnings();
      checkpointing_.save_if_due();
      return true;
    };
    options.at_end = [&](Ending ending) { checkpointing_.save_at(ending); };
    options.restart = [&](Scenario scenario) {
      Problems problems(scenario.files);
      next = simulate(std::move(scenario), problems);
    };
    Pilot pilot = Pilot(publishing.pilot_options(infinity, [&] {
      if (progress) show_status(progress->status(pilot.paused()) + publishing.status());
    }));
    for (; simulation_; simulation_ = std::move(next)) {
      std::optional<tables::TableWriter> writer;
      if (!table_paths_.empty()) options.tables = &writer.emplace(*simulation_, table_paths_);
      Run run(*simulation_, pilot, options);
      checkpointing_.attach(run, *simulation_);
      progress.emplace(*simulation_);
      report(run.go());
      progress.reset();
      if (!next && publishing.has_own_viewer()) tell("Close the viewer to end.");
      while (!next && publishing.has_own_viewer()) run.linger();
    }
  }

  void report(Summary summary) const {
    summary.warnings.insert(summary.warnings.begin(), warnings_.begin(), warnings_.end());
    write_if_named(files_.summary, summary.json());
    write_if_named(files_.flow, summary.flow_csv());
    write_if_named(files_.report,
                   join(summary.warnings, "\n") + (summary.warnings.empty() ? "" : "\n") + summary.text());
    print_result(summary.text());
  }

  void add_named_files(const Scenario& scenario) {
    const Outputs& named = scenario.outputs;
    const std::string folder = output_folder_.empty() ? folder_of(path_) : output_folder_;
    if (files_.trajectories.empty() && files_.trajectory_format.empty())
      files_.trajectory_format = named.trajectory_format;
    for (const auto kind : file_kinds) {
      if (!(files_.*kind).empty() || (named.*kind).empty()) continue;
      files_.*kind = path_within(folder, named.*kind);
      create_folders(folder_of(files_.*kind));
    }
    for (const Table& table : scenario.tables) {
      const std::string path = path_within(folder, table.path);
      create_folders(folder_of(path));
      const Rows rows = spec_of(table.columns.front().quantity).rows;
      table_paths_.push_back(rows == Rows::People || rows == Rows::Run ? path : from_checkpoint(path));
    }
  }

  std::string path_;
  Overrides overrides_;
  std::optional<std::int64_t> threads_;
  std::optional<Kernel> kernel_;
  Checkpointing checkpointing_;
  PublishingOptions publishing_;
  Outputs files_;
  std::vector<std::string> table_paths_;
  bool allow_socket_ = false;
  std::string output_folder_;
  bool no_file_outputs_ = false;
  OverlaySet overlays_;

  std::unique_ptr<Simulation> simulation_;
  std::vector<std::string> warnings_;  // of the scenario's files
};

}  // namespace

void add_run(Command& program) {
  add_command<RunCommand>(program, "run", "Simulate a scenario, and serve it to viewers");
}

}  // namespace throng::cli
