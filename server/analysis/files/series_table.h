#pragma once

#include <string>

#include "analysis/area_states.h"

// The input and the output of JPSreport's script for steady states.
namespace throng::analysis {

/// Whether the file starts with rows of three numbers: a frame, a density and a speed.
bool is_series_table(const std::string& path);

/// A bad row is an InputError.
void read_series_table(const std::string& path, SteadyStates& steady);

/// `table` is the name of the file that holds the series. The `early` files have no figures but the frames.
void write_steady_state_files(const SteadyStates& steady, const std::string& folder, const std::string& table,
                              bool early);

}  // namespace throng::analysis
