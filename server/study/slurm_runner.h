#pragma once

#include "study/runner.h"

namespace throng::study {

struct SlurmOptions {
  std::vector<std::string> sbatch;  ///< Its options.
  std::size_t pack = 0;             ///< Trials for each task, or 0 for about a minute's worth.
  std::size_t at_a_time = 0;        ///< Running tasks of an array, or 0 for as many as Slurm likes.
};

/// Submits job arrays whose tasks call `run_slurm_task`, follows their journals, and submits again what they
/// left undone. The folder and this program must be at the same paths on all nodes.
std::unique_ptr<Runner> slurm_runner(const Definition& definition, ScenarioFiles& files, const Folder& folder,
                                     Journal& journal, SlurmOptions options);

/// Runs the trials of one task, from 0, of a work file in the folder. False if a stop was requested first.
bool run_slurm_task(const Folder& folder, const std::string& work_file, std::size_t task, std::size_t jobs,
                    const std::stop_token& stop);

}  // namespace throng::study
