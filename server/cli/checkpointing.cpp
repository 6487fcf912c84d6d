#include "cli/checkpointing.h"

#include <fmt/format.h>

#include "base/program.h"
#include "recording/log_reader.h"
#include "scenario/native_format.h"

namespace throng::cli {
namespace {

constexpr double usual_period = 60;  // s

}  // namespace

void Checkpointing::declare(Command& command) {
  command.heading("Checkpoints");
  command.text("--checkpoint", "F", path_,
               "Save the run's state now and then, on SIGTERM or Ctrl-C, and at the end");
  command.number("--checkpoint-every", "S", period_, {0, 1e6}, "Real seconds from one to the next (60)");
  command.text("--resume", "F", resume_path_, "Go on from that state, and with the same --log");
  command.needs("--checkpoint-every", "--checkpoint");
}

Scenario Checkpointing::scenario(Problems& problems, const Overrides& overrides) {
  if (!overrides.settings.empty())
    throw InputError("the checkpoint holds its settings; leave out --set, or give the scenario too");
  resumed_ = Checkpoint::read(resume_path_);
  Scenario scenario = parse_scenario(resumed_->origin, problems, overrides);
  scenario.files.clear();
  return scenario;
}

Scenario Checkpointing::begin(Scenario given, std::optional<Kernel>& kernel) {
  // One command then serves for the first start and for each later one.
  const bool none_yet = resumes() && same_file(resume_path_, path_) && !is_file(path_);
  if (none_yet) tell(fmt::format("There is no checkpoint {} yet, so the run starts afresh.", path_));
  if (resumes() && !none_yet && !resumed_) resumed_ = Checkpoint::read(resume_path_);
  if (!path_.empty()) {
    refuse_to_overwrite(given);
    heading_.origin = write_native(given);
  }
  heading_.kernel = kernel.value_or(Kernel::Tuned);
  if (!resumed_) return given;

  if (!resumed_->belongs_to(given)) {
    throw_at(
        resume_path_, 0,
        "this checkpoint is of another scenario, seed or setting; give those that it was made with, or no "
        "scenario at all");
  }
  if (kernel && kernel != resumed_->kernel)
    throw_at(resume_path_, 0, "this checkpoint is of the other --kernel");
  kernel = heading_.kernel = resumed_->kernel;
  tell(fmt::format("Going on from {:.9g} s.", resumed_->time));
  return resumed_->scenario_for(given);
}

void Checkpointing::refuse_to_overwrite(const Scenario& given) const {
  const AtomicFile can_be_written(path_);
  if (!is_file(path_) || File::open(path_).size() == 0) return;
  if (!is_checkpoint(path_)) throw_at(path_, 0, "this file is no checkpoint, and one would replace it");
  if (resumes() && same_file(resume_path_, path_)) return;
  std::string objection;
  try {
    const Checkpoint old = Checkpoint::read(path_);
    if (old.finished) return;
    objection =
        old.belongs_to(given)
            ? "this run was begun before; add --resume with this file to go on, or delete it to start afresh"
            : "this is the checkpoint of another run, which has not ended; name another file, or delete it";
  } catch (const InputError&) {
    return;  // nobody could go on from it
  }
  throw_at(path_, 0, objection);
}

void Checkpointing::add_files_to(std::vector<std::string>& paths) const {
  paths.push_back(path_);
  if (!same_file(resume_path_, path_)) paths.push_back(resume_path_);
}

std::optional<Stamped> Checkpointing::end_of(const std::string& log_path, double fps) const {
  if (!resumed_ || log_path.empty()) return std::nullopt;
  if (!is_file(log_path) || File::open(log_path).size() == 0) {
    tell(fmt::format("There is no log {} yet, so it starts at the checkpoint.", log_path));
    return std::nullopt;
  }
  std::optional<Stamped> end =
      resumed_->log_stamp ? frame_of_log(log_path, resumed_->log_stamp) : std::nullopt;
  if (!end || end->stamp != resumed_->log_stamp || end->frame.layout->run != resumed_->log_run)
    throw_at(log_path, 0,
             "this log does not lead up to the checkpoint; name the run's own log, or a new file");
  if (end->frame.layout->fps != fps)
    throw_at(log_path, 0, fmt::format("this log can only go on with --fps {}", end->frame.layout->fps));
  return end;
}

void Checkpointing::attach(Run& run, const Simulation& simulation) {
  run_ = &run;
  simulation_ = &simulation;
  due_ = after(Clock::now(), period_.value_or(usual_period));
  if (!path_.empty()) heading_.definition = write_native(simulation.scenario());
  if (!resumed_) return;
  try {
    run.keep(State::restoring_from(resumed_->entries));
  } catch (const State::Damaged&) {
    throw_at(resume_path_, 0, "this checkpoint does not fit its own scenario");
  }
  resumed_.reset();
}

void Checkpointing::save_if_due() {
  if (!path_.empty() && Clock::now() >= due_) save(false);
}

void Checkpointing::save_at(Ending ending) {
  if (path_.empty()) return;
  save(ending != Ending::Interrupted);
  if (ending == Ending::Interrupted)
    tell(fmt::format("Saved the state at {:.9g} s; to go on, add --resume {}", simulation_->time(), path_));
}

// The log first, so that no checkpoint is ever ahead of it.
void Checkpointing::save(bool finished) {
  Checkpoint checkpoint = heading_;
  checkpoint.time = simulation_->time();
  checkpoint.finished = finished;
  if (log_) {
    const StreamClock& clock = log_->flush();
    if (clock.run() != 0) checkpoint.log_stamp = clock.last();
    checkpoint.log_run = clock.run();
  }
  run_->keep(State::saving_to(checkpoint.entries));
  checkpoint.write(path_);
  due_ = after(Clock::now(), period_.value_or(usual_period));
}

}  // namespace throng::cli
