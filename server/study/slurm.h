#pragma once

#include <optional>
#include <string>
#include <vector>

namespace throng::study {

/// Slurm's commands, for the jobs of one folder. They are started without a shell, so every word stays text.
class Slurm {
 public:
  /// The jobs start in `folder`, and leave what they print there. `options` go to sbatch as they are. Without
  /// sbatch this is an InputError.
  Slurm(const std::string& folder, std::vector<std::string> options, std::size_t at_a_time);

  /// It follows from the folder, so a later process finds the jobs of an earlier one.
  const std::string& job_name() const { return name_; }
  /// The most tasks that one array may have.
  std::size_t array_limit() const { return array_limit_; }

  /// Each task runs the command, with its index from 0 in SLURM_ARRAY_TASK_ID. Returns the job's id. A
  /// refusal is a RunError with sbatch's words.
  std::string submit(std::size_t tasks, const std::vector<std::string>& command) const;

  /// Such as "2 tasks running, 8 waiting (Resources)". Nothing once none is queued. While Slurm does not
  /// answer, they count as queued.
  std::optional<std::string> queue() const;

 private:
  struct Answer {
    bool ok;
    std::string text;  ///< The output, or else the complaint.
  };

  Answer call(const std::vector<std::string>& words) const;

  std::string folder_;
  std::vector<std::string> options_;
  std::size_t at_a_time_;  // tasks of an array, or 0 for any number
  std::string name_;
  std::size_t array_limit_ = 1001;  // Slurm's default
};

}  // namespace throng::study
