#include <fmt/core.h>

#include "base/file.h"
#include "base/limits.h"
#include "base/program.h"
#include "base/text.h"
#include "base/text_file.h"
#include "cli/commands.h"
#include "cli/scenario_options.h"
#include "publishing/outputs.h"
#include "recording/formats.h"
#include "recording/tracks.h"
#include "scenario/cad/import.h"
#include "scenario/native_format.h"
#include "scenario/writers.h"
#include "stream/frame_tally.h"

namespace throng::cli {
namespace {

class ConvertCommand {
 public:
  void declare(Command& command) {
    command.argument("IN", input_, "A recording, a scenario or a floor plan, told by its content");
    command.argument("OUT", output_, "The file to write");
    command.text("--format", "NAME", format_,
                 fmt::format("Of a recording: {}. Of a scenario, also the one inside a log: {}",
                             writable_formats(), scenario_formats));
    command.text(
        "--unit", "UNIT", unit_,
        "Of the lengths in a text file: m, cm or mm. Of a DXF plan also dm, in, ft or a number of metres");
    reading_.declare_geometry(command);
    command.heading("DXF plans");
    command.repeatable(
        "--layer", "NAME=ROLE", [this](const std::string& text) { plan_.assign(text); },
        "What a layer holds: " + join(cad::role_names(), ", ") + ". In its name, * stands for any text");
    command.number("--density", "D", density_, cad::ImportOptions::densities,
                   "People per m2 of a start area that has no number written in it (0.5)");
    declare_overrides(command, overrides_);
  }

  void execute() {
    require_distinct_files({input_, reading_.geometry, output_}, 2);
    const bool recording = is_recording(input_);
    const std::string text = recording ? "" : read_text(input_, limits::scenario_bytes);
    if (!recording && trim(text).empty()) throw_at(input_, 0, "the file is empty");
    const bool dxf = format_of(text) == ScenarioFormat::Dxf;
    if (!dxf && (density_ || !plan_.roles.empty()))
      throw InputError("--layer and --density apply to a DXF plan");
    const std::optional<ScenarioFormat> format = format_to_write(output_, format_);
    if (recording && (!format || (format_.empty() && extension_of(output_) == ".xml")))
      return convert_recording();

    if (!reading_.geometry.empty() || (!dxf && !unit_.empty()))
      throw InputError("--unit and --geometry apply to a trajectory file, not to a scenario");
    if (!format) {
      throw InputError(
          fmt::format("{} is a scenario, which converts to {}; 'throng run' makes recordings of it", input_,
                      scenario_formats));
    }
    require_no_foreign_drawing(output_);
    Problems problems(input_);
    const std::optional<Scenario> plan =
        dxf ? import_plan(text, problems) : load_bare_geometry(text, problems);
    plan ? convert_plan(*plan, *format, problems) : convert_scenario(*format, problems);
  }

 private:
  void convert_scenario(ScenarioFormat format, Problems& problems) const {
    const Scenario scenario = load_scenario_file(problems, overrides_);
    for (const NamedParameter& named : scenario.named_parameters)
      problems.warn(named.place, fmt::format("the parameter {} is replaced by its value", named.name));
    for (const std::string& input : scenario.files) require_distinct_files({input, output_});
    const std::string text = write_scenario(scenario, format, problems);
    tell_problems(problems);
    write_file(output_, text);
  }

  Scenario import_plan(std::string_view text, Problems& problems) {
    if (!unit_.empty()) plan_.unit = cad::Unit::parse(unit_);
    plan_.density = density_.value_or(plan_.density);
    cad::Import import = cad::import_dxf(text, plan_, problems);
    std::string report = fmt::format("  {:32} {:>7}  ROLE\n", "LAYER", "SHAPES");
    for (std::size_t i = 0; i < import.layers.size(); ++i) {
      const cad::Layer& layer = import.layers[i];
      report += fmt::format("  {:32} {:7}  {}{}\n", one_line(layer.name), layer.strokes.size(),
                            cad::role_names()[static_cast<std::size_t>(import.roles[i])],
                            layer.hidden ? " (hidden)" : "");
    }
    for (const std::string& note : import.notes) report += note + "\n";
    print_result(report);
    if (!import.scenario.bounds().empty()) return std::move(import.scenario);
    tell_problems(problems);
    throw_at(input_, 0, "no layer gives a wall or a floor; name one, as in --layer NAME=walls");
  }

  // What keeps it from running is no reason to hold it back from the editor.
  void convert_plan(const Scenario& plan, ScenarioFormat format, const Problems& of_plan) const {
    tell_problems(of_plan);
    Problems problems(output_);
    std::string text = write_native(plan);
    try {
      text = write_scenario(parse_scenario(text, problems, overrides_), format, problems);
    } catch (const ReportedError&) {
      if (format != ScenarioFormat::Native || overrides_ != Overrides{}) throw;
    }
    write_file(output_, text);
    tell_problems(problems);
    if (format == ScenarioFormat::Native)
      print_result(fmt::format("To go on: throng-vis2d --edit {}\n", output_));
  }

  void convert_recording() {
    reading_.fps = overrides_.fps;
    if (!unit_.empty()) reading_.unit = LengthUnit::parse(unit_);
    if (overrides_ != Overrides{.fps = overrides_.fps}) {
      throw InputError("of the scenario's options, only --fps applies to a recording");
    }
    if (extension_of(output_) == ".xml" && is_file(output_) && !is_recording(output_)) {
      throw_at(output_, 0,
               "this is no recording, so it is not replaced by one; --format native writes a log's scenario");
    }
    const std::stop_token stop = stop_on_interrupt();
    const std::unique_ptr<Recording> recording = open_recording(input_, reading_);
    std::optional<Frame> frame = recording->next(stop);
    if (!frame) throw_at(input_, 0, "it has no frames");
    const std::unique_ptr<Sink> sink = create_recording(output_, format_);
    FrameTally tally;
    bool timed = true;
    bool several_runs = false;
    const std::uint64_t first_run = frame->layout->run;
    for (; frame; frame = recording->next(stop)) {
      sink->write(*frame);
      tally.count(*frame);
      several_runs |= frame->layout->run != first_run;
      timed = frame->layout->timed;
    }
    if (stop.stop_requested()) throw RunError(fmt::format("interrupted before {} was whole", output_));
    sink->finish();
    tell_problems(recording->problems());
    if (!recording->complete())
      tell(fmt::format("{}: warning: the recording is incomplete; all that it holds was converted", input_));
    if (several_runs && dynamic_cast<const TrackWriter*>(sink.get()))
      tell(fmt::format(
          "{}: warning: it holds several runs, which follow each other under the first one's name", input_));
    if (!timed)
      tell(fmt::format(
          "{}: warning: PEDSIM's messages have no clock; --fps says how many timesteps make a second",
          input_));
    print_result(fmt::format("{}: {}\n", output_, counted(tally.frames(), "frame")));
  }

  std::string input_;
  std::string output_;
  std::string format_;
  std::string unit_;
  std::optional<double> density_;
  cad::ImportOptions plan_;
  Overrides overrides_;
  ReadOptions reading_;
};

}  // namespace

void add_convert(Command& program) {
  add_command<ConvertCommand>(program, "convert",
                              "Write a recording, a scenario or a floor plan in another format");
}

}  // namespace throng::cli
