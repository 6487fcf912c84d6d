#include "cli/study_results.h"

#include <fmt/format.h>

#include "base/program.h"
#include "base/text.h"
#include "study/report.h"
#include "study/results.h"

namespace throng::cli {

bool report_results(const study::Folder& folder, const study::Definition& definition, study::Study& study,
                    study::Journal& journal) {
  const study::Findings findings = write_results(folder, definition, study.batches(), journal);
  write_report(folder, definition, findings, study.board().progress());
  std::size_t used = 0;
  for (const auto& [word, count] : findings.statuses) used += word == study::status::missing ? 0 : count;
  if (journal.size() > used) {
    tell(fmt::format(
        "{}: warning: the results leave out {} of other designs or seeds; the journal keeps them, so "
        "the command that names them has its results at once",
        folder.path(), counted(journal.size() - used, "trial")));
  }
  print_result(fmt::format("{}\nSee report.html, designs.csv and results.csv in {}\n",
                           findings.text(definition), folder.path()));
  return !findings.leading.empty() && findings.leading.front().scored > 0;
}

}  // namespace throng::cli
