#include <fmt/core.h>

#include "analysis/files/irregularities.h"
#include "analysis/files/jpsreport_ini.h"
#include "analysis/files/report.h"
#include "analysis/files/series_table.h"
#include "analysis/measurement.h"
#include "base/containers.h"
#include "base/limits.h"
#include "base/program.h"
#include "base/text.h"
#include "cli/commands.h"
#include "cli/measure_options.h"
#include "cli/time_span.h"
#include "recording/formats.h"
#include "recording/log_reader.h"

namespace throng::cli {
namespace {

using namespace analysis;

/// What differs between an ini's analysis of a recording and that of the options.
struct Job {
  std::string folder;
  std::string suffix;  // of the names of the report and the list of irregularities
  std::function<Setup(Floors&)> setup;
  std::function<std::unique_ptr<ResultFiles>(const Setup&, double fps)> files;
};

std::vector<std::string> doubts_about(const Recording& recording, const Layout& layout,
                                      const Record& record) {
  constexpr double crush = 20;  // people a square metre; twice what has been measured
  const Setup& setup = record.setup;
  std::vector<std::string> doubts;
  if (!recording.complete())
    doubts.emplace_back("the recording is incomplete; all that it holds was measured");
  if (layout.surfaces.empty() && layout.provenance.model.empty() && !setup.one_dimensional) {
    doubts.emplace_back(
        "it has no walkable area, so Voronoi cells reach to a rectangle round the tracks; --geometry gives "
        "one");
  }
  const auto saw_nobody = [&](const auto& one) {
    doubts.push_back(
        fmt::format("nobody was measured at {}{}", one.gauge.description(),
                    one.level.z ? fmt::format(", which takes only rows with z = {}", *one.level.z) : ""));
  };
  for (std::size_t i = 0; i < setup.lines.size(); ++i) {
    if (record.totals.lines[i].count == 0) saw_nobody(setup.lines[i]);
  }
  for (std::size_t i = 0; i < setup.areas.size(); ++i) {
    const Mean density = record.totals.areas[i].classic_density;
    if (density.count == 0) saw_nobody(setup.areas[i]);
    if (density.value_or(0) > crush) {
      doubts.push_back(fmt::format(
          "{} holds {:.0f} people a square metre; are the units right, and the columns id, frame, x, y?",
          setup.areas[i].gauge.description(), density.value_or(0)));
    }
  }
  return doubts;
}

class AnalyzeCommand {
 public:
  void declare(Command& command) {
    command.argument("INPUT", path_,
                     "A recording, a JPSreport ini, or its table of density and speed by frame");
    command.text("--output-dir", "DIR", folder_, "For the results (an ini's own, else NAME-analysis)");
    span_.declare(command);
    reading_.declare(command);
    measuring_.declare(command);
  }

  void execute() {
    span_.check();
    if (JpsReportIni::recognises(path_)) return analyze_ini();
    if (folder_.empty()) folder_ = stem_of(path_) + "-analysis";
    if (is_series_table(path_)) return analyze_table();
    if (!is_recording(path_) && File::open(path_).size() > 0) {
      throw_at(path_, 0,
               "this is neither a recording nor a JPSreport ini; for a scenario, 'throng run --log' makes a "
               "recording");
    }
    analyze(path_, reading_,
            {folder_, "", [this](Floors& floors) { return measuring_.setup_for(floors); },
             [this](const Setup& setup, double) { return make_csv_files(folder_, setup); }});
  }

 private:
  void analyze_ini() {
    measuring_.require_none_but_those("an ini, which says that itself");
    Problems problems(path_);
    const JpsReportIni ini = JpsReportIni::read(problems);
    // Analysing someone else's project must not overwrite files elsewhere.
    if (folder_.empty() && !stays_within(ini.output))
      problems.error(ini.output_place,
                     "an ini can only name a folder in or below its own; --output-dir names any");
    problems.throw_if_errors();
    tell_problems(problems);
    if (folder_.empty()) folder_ = path_within(folder_of(path_), ini.output);
    for (const std::string& tracks : ini.trajectories) {
      ReadOptions reading = reading_;
      if (reading.geometry.empty() && !is_log(tracks)) reading.geometry = ini.geometry;
      if (!ini.unit.empty()) reading.unit_if_silent = LengthUnit::parse(ini.unit);
      const auto setup = [&](Floors& floors) {
        Problems of_floors(path_);
        Setup placed = ini.setup_on(floors, of_floors);
        tell_problems(of_floors);
        measuring_.amend(placed);
        return placed;
      };
      analyze(tracks, reading, {folder_, "_" + name_of(tracks), setup, [&](const Setup& placed, double fps) {
                                  return make_jpsreport_files(folder_, name_of(tracks), placed, fps,
                                                              ini.style);
                                }});
    }
  }

  void analyze_table() const {
    measuring_.require_none_but_those("a table of densities");
    if (span_.given() || reading_.fps || reading_.unit || !reading_.geometry.empty())
      throw InputError("for a table of densities, only --reference, --rules and --output-dir apply");
    const Rules rules = measuring_.rules.value_or(Rules::JpsReport);
    SteadyStates steady(rules);
    read_series_table(path_, steady);
    steady.detect(measuring_.reference);
    write_steady_state_files(steady, folder_, name_of(path_), rules == Rules::JpsReport07);
    print_result(
        fmt::format("{}: {}, in {}\n", path_, counted(steady.states().size(), "steady state"), folder_));
    for (const SteadyStates::State& state : steady.states()) {
      print_result(fmt::format("  frames {} to {}: {:.3f} /m2, {:.3f} m/s\n",
                               steady.number_of(state.stretch.first), steady.number_of(state.stretch.last),
                               state.density.mean, state.speed.mean));
    }
  }

  void analyze(const std::string& path, const ReadOptions& options, const Job& job) const {
    const std::stop_token stop = stop_on_interrupt();
    const std::unique_ptr<Recording> recording = open_recording(path, options);
    if (span_.from) recording->seek(to_stamp(*span_.from));
    const auto next = [&] {
      std::optional<Frame> frame = recording->next(stop);
      if (stop.stop_requested()) throw RunError("interrupted before the results were whole");
      return span_.to && recording->stamp() > to_stamp(*span_.to) ? std::nullopt : frame;
    };
    std::optional<Frame> frame = next();
    if (!frame) span_.refuse_as_empty(path);
    const std::shared_ptr<const Layout> layout = frame->layout;
    if (!layout->timed) throw Unsaid(path, true, false);

    Floors floors(*frame);
    Record record(job.setup(floors), layout->fps);
    std::unique_ptr<ResultFiles> files;
    Irregularities irregularities(fmt::format("{}/irregularities{}.csv", job.folder, job.suffix));
    Measurement measurement(record.setup, std::move(floors), [&](const Reading& reading) {
      record.add(reading);
      files->add(reading);
      irregularities.add(reading);
    });
    const std::string report = fmt::format("{}/report{}.html", job.folder, job.suffix);
    create_folders(job.folder);
    { const AtomicFile can_be_written(report); }
    files = job.files(record.setup, layout->fps);

    for (; frame && frame->layout->run == layout->run; frame = next()) {
      measurement.write(*frame);
      if (frame->index % 64 == 0) show_status(fmt::format("{}: {:.0f} s", path, frame->time));
    }
    show_status("");
    measurement.finish();
    record.finish(measuring_.reference);
    append(record.warnings, doubts_about(*recording, *layout, record));
    if (frame) {
      record.warnings.push_back(
          fmt::format("it holds several runs, and only one is measured; --from {} takes the next",
                      std::floor(to_seconds(recording->stamp()) * 1e6) / 1e6));
    }
    append(record.warnings, irregularities.finish());
    for (std::string& warning : record.warnings) warning = fmt::format("{}: warning: {}", path, warning);
    const std::vector<std::string> of_reading = recording->problems().report();
    record.warnings.insert(record.warnings.begin(), of_reading.begin(), of_reading.end());
    for (const std::string& warning : record.warnings) tell(warning);

    files->finish(record);
    write_report(report, path, record, measurement.floors());
    print_result(fmt::format("{}: {}, by the rules of {}\n{}{}\n  report  {}\n", path,
                             counted(record.frames.size(), "frame"),
                             rules_names()[static_cast<std::size_t>(record.setup.rules)],
                             record.totals.text(), steady_states_text(record), report));
    if (record.lines.empty() && record.areas.empty() && job.suffix.empty())
      tell("Only profiles were made: --line and --area say where to measure.");
  }

  std::string path_;
  std::string folder_;
  TimeSpan span_;
  ReadOptions reading_;
  MeasureOptions measuring_;
};

}  // namespace

void add_analyze(Command& program) {
  add_command<AnalyzeCommand>(program, "analyze", "Measure flow, density and speed in a recording");
}

}  // namespace throng::cli
