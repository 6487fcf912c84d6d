#pragma once

#include "study/findings.h"
#include "study/folder.h"

namespace throng::study {

/// Writes report.html, which needs no other file and no network.
void write_report(const Folder& folder, const Definition& definition, const Findings& findings,
                  const StudyProgress& progress);

}  // namespace throng::study
