#pragma once

#include "study/study.h"

namespace throng::cli {

/// Writes the results and the report of a study as far as it has got, and prints the gist. False if no trial
/// has a score.
bool report_results(const study::Folder& folder, const study::Definition& definition, study::Study& study,
                    study::Journal& journal);

}  // namespace throng::cli
