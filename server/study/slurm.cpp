#include "study/slurm.h"

#include <fmt/format.h>

#include <algorithm>
#include <filesystem>

#include "base/containers.h"
#include "base/error.h"
#include "base/file.h"
#include "base/limits.h"
#include "base/number.h"
#include "base/process.h"
#include "base/random.h"
#include "base/text.h"
#include "base/text_file.h"

namespace throng::study {
namespace {

constexpr const char* script_name = "task.sh";

// The number after the key and its equals sign, in what `scontrol show config` prints.
std::optional<double> setting_in(std::string_view config, std::string_view key) {
  const std::size_t at = config.find(key);
  if (at == std::string_view::npos) return std::nullopt;
  const std::vector<std::string_view> words = split(config.substr(at + key.size(), 80), " =,\n");
  return words.empty() ? std::nullopt : to_number(words.front());
}

// In the name of a job's output, % starts a pattern unless it is doubled. A backslash turns all patterns off,
// and is itself dropped unless it is doubled.
std::string log_pattern(const std::string& folder) {
  const char special = folder.find('\\') == std::string::npos ? '%' : '\\';
  std::string escaped;
  for (const char c : folder) escaped.append(c == special ? 2 : 1, c);
  return escaped + (special == '%' ? "/task-%a.log" : "/tasks.log");
}

}  // namespace

Slurm::Slurm(const std::string& folder, std::vector<std::string> options, std::size_t at_a_time)
    : options_(std::move(options)), at_a_time_(at_a_time) {
  create_folders(folder);
  folder_ = std::filesystem::canonical(folder);
  name_ = fmt::format("throng-{:08x}", hash_of_text(folder_) >> 32);
  try {
    call({"sbatch", "--version"});
  } catch (const InputError& error) {
    throw InputError(
        fmt::format("--slurm: {}; run this on a host from which jobs can be submitted", error.what()));
  }
  // The script holds nothing of the user's. All of that comes as its arguments.
  write_file(path_within(folder_, script_name), "#!/bin/sh\nexec \"$@\"\n");
  std::string config;
  try {
    config = call({"scontrol", "show", "config"}).text;
  } catch (const InputError&) {
    return;  // the default will do
  }
  if (const auto size = setting_in(config, "MaxArraySize"))
    array_limit_ = static_cast<std::size_t>(std::max(*size, 1.0));
  if (const auto tasks = setting_in(config, "max_array_tasks"))
    array_limit_ = std::min(array_limit_, static_cast<std::size_t>(std::max(*tasks, 1.0)));
}

Slurm::Answer Slurm::call(const std::vector<std::string>& words) const {
  const Process::Options files{.output = path_within(folder_, "answer.txt"),
                               .errors = path_within(folder_, "complaint.txt")};
  const bool ok = Process(words, files).wait() == 0;
  Answer answer{ok, read_text(ok ? files.output : files.errors, limits::scenario_bytes)};
  std::error_code ignored;
  for (const std::string& path : {files.output, files.errors}) std::filesystem::remove(path, ignored);
  return answer;
}

std::string Slurm::submit(std::size_t tasks, const std::vector<std::string>& command) const {
  std::vector<std::string> words = {"sbatch", "--requeue", "--output=" + log_pattern(folder_),
                                    "--open-mode=append"};
  append(words, options_);
  append(words,
         {"--parsable", "--job-name=" + name_, "--chdir=" + folder_,
          fmt::format("--array=0-{}{}", tasks - 1, at_a_time_ > 0 ? fmt::format("%{}", at_a_time_) : ""),
          path_within(folder_, script_name)});
  append(words, command);
  const Answer answer = call(words);
  if (!answer.ok) throw RunError("Slurm refused the jobs: " + one_line(trim(answer.text)));
  return one_line(trim(std::string_view(answer.text).substr(0, answer.text.find(';'))));
}

std::optional<std::string> Slurm::queue() const {
  const Answer answer = call({"squeue", "--noheader", "--array", "--name=" + name_, "--format=%T %r"});
  if (!answer.ok) return "Slurm does not answer";
  const std::vector<std::string_view> tasks = split(answer.text, "\n");
  if (tasks.empty()) return std::nullopt;
  constexpr std::string_view pending = "PENDING ";
  const auto waits = [&](std::string_view task) { return task.starts_with(pending); };
  const auto waiting = static_cast<std::size_t>(std::ranges::count_if(tasks, waits));
  const std::string running = counted(tasks.size() - waiting, "task") + " running";
  if (waiting == 0) return running;
  return fmt::format("{}, {} waiting ({})", running, waiting,
                     one_line(std::ranges::find_if(tasks, waits)->substr(pending.size())));
}

}  // namespace throng::study
