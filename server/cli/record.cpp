#include <fmt/core.h>

#include "base/program.h"
#include "base/text.h"
#include "cli/commands.h"
#include "net/live_input.h"
#include "publishing/outputs.h"
#include "recording/formats.h"
#include "stream/frame_tally.h"

namespace throng::cli {
namespace {

class RecordCommand {
 public:
  void declare(Command& command) {
    input_.declare(command);
    command.text("--log", "F.mcap", log_, "The log to write");
  }

  void execute() {
    if (!input_.given()) throw InputError("give --connect HOST:PORT or -n PORT to say what to record");
    if (log_.empty()) throw InputError("give --log F.mcap to say where to record");
    const std::stop_token stop = stop_on_interrupt();
    const std::unique_ptr<Source> source = input_.open({.every_frame = true, .stay = false});
    require_replaceable_log(log_);
    std::unique_ptr<Sink>
        log;  // made with the first frame, so that a server that never comes costs no older log
    tell(fmt::format("Recording from {} until the stream ends, or Ctrl-C.", source->name()));

    FrameTally tally;
    StatusTimer timer;
    while (const std::optional<Frame> frame = source->next(stop)) {
      if (!log) log = create_recording(log_, "mcap");
      log->write(*frame);
      tally.count(*frame);
      if (timer.due())
        show_status(fmt::format("{:.1f} s, {}", frame->time, counted(tally.frames(), "frame")));
    }
    if (!log) throw RunError(fmt::format("no frame came, so {} was not written", log_));
    log->finish();
    if (tally.missed() > 0) tell(fmt::format("warning: {} did not arrive", counted(tally.missed(), "frame")));
    if (source->malformed() > 0)
      tell(fmt::format("warning: dropped {}", counted(source->malformed(), "malformed message")));
    print_result(fmt::format("{}: {}\n", log_, counted(tally.frames(), "frame")));
  }

 private:
  LiveInput input_;
  std::string log_;
};

}  // namespace

void add_record(Command& program) {
  add_command<RecordCommand>(program, "record", "Save a live TCP or UDP stream as a log");
}

}  // namespace throng::cli
