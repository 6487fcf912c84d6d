#include "cli/measure_options.h"

#include <fmt/core.h>

#include <algorithm>

#include "base/error.h"
#include "base/limits.h"
#include "base/text.h"

namespace throng::cli {
namespace {

using namespace analysis;

// "NAME=X,Y,X,Y,...". Without a name, they are numbered.
Gauge parse_gauge(std::string_view text, bool line, const std::vector<Gauge>& earlier) {
  const auto alike = [line](const Gauge& other) { return other.is_line() == line; };
  Gauge gauge{std::to_string(1 + std::ranges::count_if(earlier, alike))};
  if (const std::size_t equals = text.rfind('='); equals != std::string_view::npos) {
    gauge.name = trim(text.substr(0, equals));
    text.remove_prefix(equals + 1);
  }
  const std::vector<std::string_view> words = split(text, ", ;");
  if (words.size() < 4 || words.size() % 2 != 0 || (line && words.size() > 4))
    throw InputError(line ? "give its two ends, as X1,Y1,X2,Y2"
                          : "give two opposite corners or all, as X1,Y1,X2,Y2,...");
  for (std::size_t i = 0; i < words.size(); i += 2)
    gauge.corners.push_back(
        {parse_number(words[i], limits::coordinates), parse_number(words[i + 1], limits::coordinates)});
  if (!line && gauge.corners.size() == 2) gauge.corners = corners_of(bounds_of(gauge.corners));
  if (gauge.corners.size() > 3 && gauge.corners.front() == gauge.corners.back()) gauge.corners.pop_back();
  if (!line && std::abs(signed_area(gauge.corners)) == 0 && words.size() == 4)
    throw InputError("the corners enclose nothing");
  gauge.check();
  if (gauge.name.empty()) throw InputError("the name before = is empty");
  if (std::ranges::any_of(earlier,
                          [&](const Gauge& other) { return alike(other) && other.name == gauge.name; }))
    throw InputError(gauge.description() + " is given twice");
  return gauge;
}

ReferenceFrames parse_reference(std::string_view text) {
  const std::vector<std::string_view> words = split(text, ":,");
  if (words.size() != 2 && words.size() != 4)
    throw InputError("give frames as FIRST:LAST, or as two such with a comma");
  const auto frame = [&](std::size_t i) {
    return static_cast<double>(parse_integer(words[i % words.size()], {0, 1e12}));
  };
  if (frame(1) <= frame(0) || frame(3) <= frame(2))
    throw InputError("the last frame must come after the first");
  return {{{frame(0), frame(1)}, {frame(2), frame(3)}}};
}

}  // namespace

void MeasureOptions::option(Command& command, const std::string& name, const std::string& value_name,
                            const Command::Parser& parse, const std::string& help) {
  const auto take = [this, name, parse](const std::string& text) {
    if (first_given_.empty()) first_given_ = name;
    parse(text);
  };
  if (name == "--line" || name == "--area") return command.repeatable(name, value_name, take, help);
  command.option(name, value_name, take, help);
}

void MeasureOptions::declare(Command& command) {
  command.heading("Measurement");
  command.option(
      "--rules", join(rules_names(), "|"),
      [this](const std::string& text) { rules = static_cast<Rules>(parse_choice(text, rules_names())); },
      "Whose definitions hold (JPSreport's for its own files, else PedPy's)");
  command.option(
      "--reference", "FIRST:LAST", [this](const std::string& text) { reference = parse_reference(text); },
      "Frames that are steady (chosen by themselves); after a comma, others for the speed");
  command.heading("For a recording, in place of an ini");
  option(
      command, "--line", "[NAME=]X,Y,X,Y",
      [this](const std::string& text) { gauges_.push_back(parse_gauge(text, true, gauges_)); },
      "Count who crosses it; in metres");
  option(
      command, "--area", "[NAME=]X,Y,X,Y,...",
      [this](const std::string& text) { gauges_.push_back(parse_gauge(text, false, gauges_)); },
      "Measure density and speed in this rectangle or polygon");
  option(
      command, "--floor", "N",
      [this](const std::string& text) {
        floor_ = parse_integer(text, {0, 1e5});
      },
      "Only lines and areas on this storey, from 0 for the lowest");
  option(
      command, "--flow-frames", "N",
      [this](const std::string& text) {
        flow_frames_ = parse_integer(text, {1, 1e12});
      },
      "Of each interval of the flow (those of 5 s)");
  declare_speed(command);
  declare_cells(command);
}

void MeasureOptions::declare_speed(Command& command) {
  SpeedRule& speed = setup_.speed;
  option(
      command, "--speed-frames", "N",
      [&speed](const std::string& text) {
        speed.frames = static_cast<int>(parse_integer(text, {1, 1000}));
      },
      "A speed is taken from so many frames before to as many after (5)");
  option(
      command, "--track-ends", "one-sided|drop|shrink",
      [&speed](const std::string& text) {
        speed.ends = static_cast<SpeedRule::Ends>(parse_choice(text, {"one-sided", "drop", "shrink"}));
      },
      "The speed where a track is too short for that");
  option(
      command, "--direction", "DEGREES",
      [&speed](const std::string& text) {
        speed.direction = direction_at(radians(parse_number(text, {-360, 360})));
      },
      "Take the speed along this direction only");
}

void MeasureOptions::declare_cells(Command& command) {
  option(
      command, "--cut-off", "M",
      [this](const std::string& text) {
        setup_.cut_off = parse_number(text, {0.01, limits::extent});
      },
      "End Voronoi cells this far from their person");
  option(
      command, "--cut-off-corners", "N",
      [this](const std::string& text) {
        setup_.cut_off_corners = static_cast<int>(parse_integer(text, {3, 360}));
      },
      "Of the polygon that stands for that circle (12)");
  option(
      command, "--grid", "M",
      [this](const std::string& text) {
        const double side = parse_number(text, {1e-3, limits::extent});
        setup_.profiles->square = {side, side};
      },
      "The side of a profile's squares (0.2)");
  command.flag("--profiles", setup_.profiles->every_frame, "Also write the profiles of each frame");
  command.flag("--individuals", setup_.everybody,
               "Also write each person's cell, density and speed in each frame");
}

Setup MeasureOptions::setup_for(Floors& floors) const {
  Setup setup = setup_;
  amend(setup);
  for (const Gauge& gauge : gauges_.empty() ? floors.layout().gauges : gauges_) setup.add(gauge, floors);
  if (floor_) {
    const auto elsewhere = [&](const auto& one) { return one.level.storey != *floor_; };
    std::erase_if(setup.lines, elsewhere);
    std::erase_if(setup.areas, elsewhere);
    if (setup.lines.empty() && setup.areas.empty()) {
      throw InputError(fmt::format("no line or area lies on floor {}; the floors are 0 to {}", *floor_,
                                   floors.storeys().count() - 1));
    }
  }
  for (LineSetup& line : setup.lines) line.flow_frames = flow_frames_;
  for (AreaSetup& area : setup.areas) {
    area.individuals = setup.everybody;
    if (setup.cut_off < infinity) area.gauge.cut_off = setup.cut_off;
  }
  return setup;
}

void MeasureOptions::amend(Setup& of_ini) const {
  if (rules && *rules != of_ini.rules) of_ini.set_rules(*rules);
}

void MeasureOptions::require_none_but_those(std::string_view input) const {
  const std::string given = setup_.everybody               ? "--individuals"
                            : setup_.profiles->every_frame ? "--profiles"
                                                           : first_given_;
  if (!given.empty()) throw InputError(fmt::format("{} is for a recording, and this is {}", given, input));
}

}  // namespace throng::cli
