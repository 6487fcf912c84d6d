#include "recording/read_options.h"

#include <fmt/core.h>

#include "base/limits.h"
#include "base/text.h"

namespace throng {

LengthUnit LengthUnit::parse(std::string_view text) {
  const std::string word = lower_case(trim(text));
  if (word == "m" || word.starts_with("meter") || word.starts_with("metre")) return units::metres;
  if (word == "cm" || word.starts_with("centimet")) return units::centimetres;
  if (word == "mm" || word.starts_with("millimet")) return units::millimetres;
  throw InputError(in_quotes(text) + " is none of the units m, cm and mm");
}

void ReadOptions::declare_geometry(Command& command) {
  command.text("--geometry", "FILE", geometry,
               "The walls of a trajectory file: a scenario, a JuPedSim geometry, a JPSreport ini or WKT");
}

void ReadOptions::declare(Command& command) {
  command.number("--fps", "F", fps, {limits::min_fps, limits::max_fps},
                 "The frame rate of a trajectory file, in place of any that it tells");
  command.option(
      "--unit", "m|cm|mm", [this](const std::string& text) { unit = LengthUnit::parse(text); },
      "Of the lengths in a text file, in place of any that it tells");
  declare_geometry(command);
}

Unsaid::Unsaid(const std::string& file, bool frame_rate, bool unit)
    : ReportedError(fmt::format("{}: error: the file does not say {}", file,
                                frame_rate && unit
                                    ? "its frame rate or its unit; give them with --fps and --unit"
                                : frame_rate ? "its frame rate; give it with --fps"
                                             : "its unit, and its numbers leave that unclear; give it "
                                               "with --unit m, cm or mm")),
      needs_frame_rate(frame_rate),
      needs_unit(unit) {}

}  // namespace throng
