#pragma once

#include <string>

#include "analysis/files/record.h"

namespace throng::analysis {

/// One page of HTML with the totals, N-t curves, time series, the fundamental diagram and the profiles.
void write_report(const std::string& path, const std::string& recording, const Record& record,
                  Floors& floors);

/// A few lines for the terminal. Nothing if no area has Voronoi densities.
std::string steady_states_text(const Record& record);

}  // namespace throng::analysis
