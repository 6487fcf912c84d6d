#include <fmt/core.h>

#include "base/limits.h"
#include "base/program.h"
#include "cli/commands.h"
#include "cli/time_span.h"
#include "publishing/publishing.h"
#include "recording/formats.h"

namespace throng::cli {
namespace {

/// Gives each showing of a run an id of its own, or viewers would take its frames for ones that they have
/// had.
class FreshRuns {
 public:
  void relabel(Frame& frame) {
    if (frame.layout != recorded_) {
      Layout layout = *frame.layout;
      layout.run = recorded_ && recorded_->run == layout.run ? shown_->run : new_run_id();
      recorded_ = frame.layout;
      shown_ = std::make_shared<const Layout>(std::move(layout));
    }
    frame.layout = shown_;
  }

 private:
  std::shared_ptr<const Layout> recorded_;
  std::shared_ptr<const Layout> shown_;
};

/// Plays a stretch of a recording, a frame for each step.
class Replay : public Steerable {
 public:
  Replay(Recording& recording, double from, double to, std::stop_token stop)
      : recording_(recording), from_(from), to_(to), stop_(std::move(stop)) {
    rewind();
  }

  void reset_clock() {
    frames_ = 0;
    lap_end_ = 0;
  }

  bool at_end() const { return !upcoming_; }

  void rewind() {
    recording_.seek(to_stamp(from_));
    runs_ = {};
    read();
    lap_start_ = lap_end_ - to_seconds(recording_.stamp());
  }

  Pilot::Verdict play(Pilot& pilot, Sink& sink) {
    for (; upcoming_; read()) {
      const Pilot::Verdict verdict = pilot.before_step(*this);
      if (verdict != Pilot::Verdict::Go) return verdict;
      pilot.before_frame(time());
      runs_.relabel(*upcoming_);
      sink.write(*upcoming_);
      ++frames_;
      lap_end_ = time() + 1 / upcoming_->layout->fps;
    }
    return Pilot::Verdict::Go;
  }

  std::string status() const {
    return upcoming_ ? fmt::format("{:.1f} s, {} here", upcoming_->time, upcoming_->agents->size())
                     : "At the end";
  }

  std::int64_t steps() const override { return frames_; }
  double time() const override { return lap_start_ + to_seconds(recording_.stamp()); }

  void obey(const Control& control) override {
    if (control.action == Control::Action::Show)
      throw InputError("a replay shows only the trials that were logged; 'throng study --stay' shows any");
    if (control.action != Control::Action::Restart && control.action != Control::Action::Stop)
      throw InputError("a replay cannot be changed; 'throng run' simulates a log's scenario again");
  }

 private:
  void read() {
    upcoming_ = recording_.next(stop_);
    if (recording_.stamp() > to_stamp(to_)) upcoming_.reset();
  }

  Recording& recording_;
  double from_;
  double to_;
  std::stop_token stop_;
  FreshRuns runs_;
  std::optional<Frame> upcoming_;
  std::int64_t frames_ = 0;
  double lap_start_ = 0;  // s of playing, at the recording's time 0
  double lap_end_ = 0;
};

class ReplayCommand {
 public:
  void declare(Command& command) {
    command.argument("RECORDING", path_, "A log or a trajectory file");
    span_.declare(command);
    command.flag("--loop", loop_, "Start again at the end, until Ctrl-C");
    reading_.declare(command);
    publishing_.declare(command);
  }

  void execute() {
    span_.check();
    if (publishing_.no_listen && publishing_.udp.receivers.empty()) {
      throw InputError("with --no-listen and no --udp, nobody would see the replay");
    }
    const std::stop_token stop = stop_on_interrupt();
    const std::unique_ptr<Recording> recording = open_recording(path_, reading_);
    Replay replay(*recording, span_.from.value_or(0), span_.to.value_or(infinity), stop);
    if (replay.at_end() && !stop.stop_requested()) span_.refuse_as_empty(path_);

    Publishing publishing(publishing_, "", OverlaySet().set());
    publishing.begin(stop);
    Pilot pilot(publishing.pilot_options(1, [&] { show_status(replay.status() + publishing.status()); }));
    for (; !replay.at_end(); replay.rewind()) {
      using enum Pilot::Verdict;
      Pilot::Verdict verdict = replay.play(pilot, publishing);
      if (verdict == Go && loop_) continue;
      while ((verdict == Go || verdict == Stop) && publishing.has_own_viewer())
        verdict = pilot.linger(replay);
      if (verdict != Restart) break;
      replay.reset_clock();
    }
    tell_problems(recording->problems());
    publishing.finish();
  }

 private:
  std::string path_;
  TimeSpan span_;
  ReadOptions reading_;
  bool loop_ = false;
  PublishingOptions publishing_;
};

}  // namespace

void add_replay(Command& program) {
  add_command<ReplayCommand>(program, "replay",
                             "Serve a recording to viewers as if it were live, at speed 1");
}

}  // namespace throng::cli
