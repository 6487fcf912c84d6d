#include <cstdlib>

#include "base/limits.h"
#include "base/program.h"
#include "cli/commands.h"
#include "study/slurm_runner.h"

namespace throng::cli {
namespace {

std::optional<std::size_t> from_slurm(const char* variable) {
  const char* value = std::getenv(variable);
  return value ? std::optional<std::size_t>(parse_integer(value, {0, limits::trials})) : std::nullopt;
}

class StudyTaskCommand {
 public:
  void declare(Command& command) {
    command.hide();
    command.argument("DIR", folder_, "The study's folder");
    command.argument("WORK", work_file_, "A file in its folder slurm, with a line for each task");
    command.argument("FIRST", first_, "The line, from 0, of this array's first task");
  }

  void execute() const {
    const std::optional<std::size_t> index = from_slurm("SLURM_ARRAY_TASK_ID");
    if (!index) throw InputError("this command is for the tasks that 'throng study --slurm' submits");
    const std::size_t task = parse_integer(first_, {0, limits::trials}) + *index;
    const std::size_t jobs = std::max<std::size_t>(from_slurm("SLURM_CPUS_PER_TASK").value_or(1), 1);
    if (!run_slurm_task(study::Folder(folder_), work_file_, task, jobs, stop_on_interrupt()))
      throw RunError("the task was stopped; the trials that it had finished are kept");
  }

 private:
  std::string folder_;
  std::string work_file_;
  std::string first_;
};

}  // namespace

void add_study_task(Command& program) {
  add_command<StudyTaskCommand>(program, "study-task",
                                "One task of 'throng study --slurm', and not for other use");
}

}  // namespace throng::cli
