#include "cli/study_results.h"

#include <fmt/format.h>

#include "base/program.h"
#include "study/report.h"
#include "study/results.h"

namespace throng::cli {

bool report_results(const study::Folder& folder, const study::Definition& definition, study::Study& study,
                    study::Journal& journal) {
  const study::Findings findings = write_results(folder, definition, study.batches(), journal);
  write_report(folder, definition, findings, study.board().progress());
  print_result(fmt::format("{}\nSee report.html, designs.csv and results.csv in {}\n",
                           findings.text(definition), folder.path()));
  return !findings.leading.empty() && findings.leading.front().scored > 0;
}

}  // namespace throng::cli
