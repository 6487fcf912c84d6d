#include <fmt/core.h>

#include <algorithm>
#include <nlohmann/json.hpp>

#include "base/program.h"
#include "base/text.h"
#include "cli/commands.h"
#include "recording/formats.h"
#include "stream/frame_tally.h"

namespace throng::cli {
namespace {

using Json = nlohmann::ordered_json;

/// Counts the different people of a recording. The same id in another run is another person.
class HeadCount {
 public:
  void count(const Frame& frame) {
    std::vector<std::uint32_t> fresh;
    if (std::exchange(run_, frame.layout->run) == frame.layout->run) {
      std::ranges::set_difference(frame.agents->id, last_->id, std::back_inserter(fresh));
    } else {
      seen_.clear();
      fresh = frame.agents->id;
    }
    const std::size_t known = seen_.size();
    for (const std::uint32_t id : fresh) {
      const auto place = std::ranges::lower_bound(seen_, id);
      if (place == seen_.end() || *place != id) seen_.insert(place, id);
    }
    total_ += seen_.size() - known;
    last_ = frame.agents;
  }

  std::uint64_t total() const { return total_; }

 private:
  std::uint64_t run_ = 0;
  std::vector<std::uint32_t> seen_;  // in rising order, which is mostly that of their appearance
  std::shared_ptr<const Agents> last_;
  std::uint64_t total_ = 0;
};

Json describe(Recording& recording) {
  FrameTally tally;
  HeadCount heads;
  std::uint64_t positions = 0;
  std::optional<Stamp> start;
  Stamp end = 0;
  std::vector<std::string> changes;
  auto layout = std::make_shared<const Layout>();
  while (const std::optional<Frame> frame = recording.next({})) {
    tally.count(*frame);
    heads.count(*frame);
    positions += frame->agents->size();
    end = recording.stamp();
    start = start.value_or(end);
    layout = frame->layout;
    for (const MetricSample& sample : frame->metrics) {
      for (const Change& change : sample.changes)
        changes.push_back(
            fmt::format("run {}, step {}: {}", tally.runs(), change.step, change.control.text()));
    }
  }

  Json out;
  out["format"] = recording.format();
  out["name"] = layout->name;
  out["complete"] = recording.complete();
  out["runs"] = tally.runs();
  out["frames"] = tally.frames();
  out["fps"] = layout->fps;
  out["timed"] = layout->timed;
  out["start"] = to_seconds(start.value_or(0));
  out["end"] = to_seconds(end);
  out["agents"] = heads.total();
  out["positions"] = positions;
  out["walls"] = layout->walls.size();
  if (const Provenance& made = layout->provenance; !made.version.empty()) {
    out["model"] = made.model;
    out["seed"] = made.seed;
    out["version"] = made.version;
    out["commit"] = made.commit;
    out["changes"] = changes;
  }
  return out;
}

class InfoCommand {
 public:
  void declare(Command& command) {
    command.argument("RECORDING", path_, "A log or a trajectory file");
    reading_.declare(command);
    command.flag("--json", json_, "Print JSON");
  }

  void execute() {
    const std::unique_ptr<Recording> recording = open_recording(path_, reading_);
    Json facts = describe(*recording);
    tell_problems(recording->problems());
    const std::vector<std::string> warnings = recording->problems().report();
    if (json_) {
      facts["warnings"] = warnings;
      return print_result(facts.dump(2, ' ', false, Json::error_handler_t::replace) + "\n");
    }
    for (const auto& [key, value] : facts.items()) {
      print_result(fmt::format("{:<10} {}\n", key,
                               value.is_string() ? one_line(value.get<std::string>()) : value.dump()));
    }
  }

 private:
  std::string path_;
  ReadOptions reading_;
  bool json_ = false;
};

}  // namespace

void add_info(Command& program) {
  add_command<InfoCommand>(program, "info", "Say what a recording holds");
}

}  // namespace throng::cli
