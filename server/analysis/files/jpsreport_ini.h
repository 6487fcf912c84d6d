#pragma once

#include <string>
#include <vector>

#include "analysis/files/result_files.h"
#include "base/error.h"

namespace throng::analysis {

/// A project of JPSreport, in the dialect of its manual (0.7) or the later one.
struct JpsReportIni {
  static bool recognises(const std::string& path);

  /// Of the file that `problems` is about. Errors are thrown, and warnings left there.
  static JpsReportIni read(Problems& problems);

  /// The setup, with each line and area on its storey.
  Setup setup_on(Floors& floors, Problems& problems) const;

  std::vector<std::string> trajectories;
  std::string unit;  ///< Of the trajectories, if it names one.
  std::string geometry;
  std::string output = "Output";  ///< As written.
  Place output_place;
  Setup setup;
  JpsReportStyle style;
};

}  // namespace throng::analysis
