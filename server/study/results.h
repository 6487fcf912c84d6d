#pragma once

#include "study/findings.h"
#include "study/folder.h"

namespace throng::study {

/// Writes results.csv and designs.csv from the journal. Trials that it lacks have the status "missing".
Findings write_results(const Folder& folder, const Definition& definition, const std::vector<Batch>& batches,
                       Journal& journal);

/// Whether results.csv has a column of this name for something else than a key.
bool is_fixed_column(const std::string& key, const Outcome& outcome);

}  // namespace throng::study
