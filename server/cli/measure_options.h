#pragma once

#include "analysis/area_states.h"
#include "base/command_line.h"

namespace throng::cli {

/// What the options of `analyze` say about how to measure.
class MeasureOptions {
 public:
  void declare(Command& command);

  /// For a recording: the lines and areas of the options or, without any, those of its scenery.
  analysis::Setup setup_for(Floors& floors) const;

  /// Of all options, an ini leaves room for these.
  void amend(analysis::Setup& of_ini) const;

  /// An InputError if one of the others was given.
  void require_none_but_those(std::string_view input) const;

  std::optional<analysis::Rules> rules;
  std::optional<analysis::ReferenceFrames> reference;

 private:
  void declare_speed(Command& command);
  void declare_cells(Command& command);
  void option(Command& command, const std::string& name, const std::string& value_name,
              const Command::Parser& parse, const std::string& help);

  analysis::Setup setup_{.profiles = analysis::ProfileSetup{}};
  std::vector<Gauge> gauges_;
  std::optional<std::size_t> floor_;
  std::optional<std::int64_t> flow_frames_;
  std::string first_given_;
};

}  // namespace throng::cli
