#include <fmt/core.h>

#include "base/limits.h"
#include "base/program.h"
#include "cli/commands.h"
#include "cli/publishing.h"
#include "cli/scenario_options.h"
#include "recording/formats.h"
#include "run/pacer.h"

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

class ReplayCommand {
 public:
  void declare(Command& command) {
    command.argument("RECORDING", path_, "A log or a trajectory file");
    command.number("--from", "S", from_, {0, limits::seconds}, "Start at this time");
    command.number("--to", "S", to_, {0, limits::seconds}, "End at this time");
    command.flag("--loop", loop_, "Start again at the end, until Ctrl-C");
    command.number("--fps", "F", fps_, {limits::min_fps, limits::max_fps},
                   "The frame rate of a file that tells none");
    publishing_.declare(command);
  }

  void execute() {
    if (from_.value_or(0) > to_.value_or(infinity)) throw InputError("--from is later than --to");
    if (publishing_.no_listen && publishing_.udp.receivers.empty()) {
      throw InputError("with --no-listen and no --udp, nobody would see the replay");
    }
    const std::stop_token stop = stop_on_interrupt();
    const std::unique_ptr<Recording> recording = open_recording(path_, fps_);
    std::optional<Frame> first = first_frame(*recording, stop);
    if (!first && !stop.stop_requested())
      throw_at(path_, 0, from_ || to_ ? "it has no frames in that time" : "it has no frames");

    Publishing publishing(publishing_, "");
    publishing.begin(stop);
    Pacer pacer(publishing_.pace(true));
    double laps = 0;  // s of the recording played before this lap
    StatusTimer timer;
    while (first) {
      FreshRuns runs;
      const Stamp start = recording->stamp();
      double played = 0;
      for (auto frame = std::move(first); frame && !publishing.abandoned();
           frame = next_frame(*recording, stop)) {
        runs.relabel(*frame);
        pacer.wait_for(laps + to_seconds(recording->stamp() - start), stop);
        played = to_seconds(recording->stamp() - start) + 1 / frame->layout->fps;
        publishing.write(*frame);
        if (timer.due())
          show_status(
              fmt::format("{:.1f} s, {} here{}", frame->time, frame->agents->size(), publishing.status()));
      }
      laps += played;
      first = loop_ && !publishing.abandoned() ? first_frame(*recording, stop) : std::nullopt;
    }
    tell_problems(recording->problems());
    publishing.finish();
  }

 private:
  std::optional<Frame> first_frame(Recording& recording, const std::stop_token& stop) const {
    recording.seek(to_stamp(from_.value_or(0)));
    return next_frame(recording, stop);
  }

  std::optional<Frame> next_frame(Recording& recording, const std::stop_token& stop) const {
    std::optional<Frame> frame = recording.next(stop);
    return to_ && recording.stamp() > to_stamp(*to_) ? std::nullopt : frame;
  }

  std::string path_;
  std::optional<double> from_;
  std::optional<double> to_;
  std::optional<double> fps_;
  bool loop_ = false;
  PublishingOptions publishing_;
};

}  // namespace

void add_replay(Command& program) {
  add_command<ReplayCommand>(program, "replay",
                             "Serve a recording to viewers as if it were live, at speed 1");
}

}  // namespace throng::cli
