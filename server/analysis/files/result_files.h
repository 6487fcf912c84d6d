#pragma once

#include <memory>
#include <string>

#include "analysis/files/record.h"

namespace throng::analysis {

/// Writes the results of one recording. Each file appears whole or not at all.
class ResultFiles {
 public:
  virtual ~ResultFiles() = default;

  /// For what is too much to keep until the end.
  virtual void add(const Reading& reading) = 0;
  virtual void finish(const Record& record) = 0;
};

/// Tidy tables, with the units in the names of their columns.
std::unique_ptr<ResultFiles> make_csv_files(const std::string& folder, const Setup& setup);

/// What an ini asks of the files, beside what it asks to be measured.
struct JpsReportStyle {
  bool early = false;  ///< The names and columns of version 0.7.
  bool profiles = false;
  bool cells = false;  ///< The cells of each frame, for drawing.
  bool individuals_of_all = false;
};

/// Under JPSreport's names, of which that of the `trajectories` file is a part.
std::unique_ptr<ResultFiles> make_jpsreport_files(const std::string& folder, const std::string& trajectories,
                                                  const Setup& setup, double fps, JpsReportStyle style);

}  // namespace throng::analysis
