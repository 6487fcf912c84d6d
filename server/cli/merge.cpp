#include <fmt/format.h>

#include "base/program.h"
#include "base/text.h"
#include "cli/commands.h"
#include "cli/study_results.h"

namespace throng::cli {
namespace {

class MergeCommand {
 public:
  void declare(Command& command) {
    command.arguments("DIR", folders_,
                      "A study's folder, which gets the results; then any others that its shards wrote to");
  }

  void execute() {
    const study::Folder folder(folders_.front());
    const study::Definition definition = folder.definition();
    for (const std::string& other : folders_) {
      if (study::Folder(other).definition().id != definition.id)
        throw_at(
            other, 0,
            fmt::format("this study is of another scenario, or of other settings, than {}", folder.path()));
    }
    study::Journal journal = folder.open_journal(definition, "main");
    for (const std::string& other : std::span(folders_).subspan(1))
      tell(fmt::format("{}: {} taken over", other,
                       counted(journal.take_from(study::Folder(other).journal_path()), "trial")));

    study::Study study(definition, journal);
    const bool whole = study.go(nullptr, {});
    report_results(folder, definition, study, journal);
    if (!whole) {
      throw RunError(fmt::format("only {} are there; {}", study.board().progress().text(),
                                 definition.budget > 0
                                     ? "the study's command goes on from here"
                                     : "run the missing shards, or the study's command without --shard"));
    }
  }

 private:
  std::vector<std::string> folders_;
};

}  // namespace

void add_merge(Command& program) {
  add_command<MergeCommand>(
      program, "merge", "Write a study's results from the journals of its shards, or of a study cut short");
}

}  // namespace throng::cli
