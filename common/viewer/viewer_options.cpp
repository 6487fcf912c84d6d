#include "viewer/viewer_options.h"

#include <fmt/core.h>

#include "base/error.h"
#include "base/limits.h"
#include "base/text.h"
#include "recording/formats.h"
#include "scenario/scenario.h"
#include "viewer/comparison.h"

namespace throng {
namespace {

using Words = std::vector<std::string>;

Words keys_of(const std::vector<ViewerKind::Choice>& choices) {
  Words keys;
  keys.reserve(choices.size());
  for (const ViewerKind::Choice& choice : choices) keys.push_back(choice.key);
  return keys;
}

}  // namespace

std::unique_ptr<Recording> Origin::open_file() const {
  if (compared.empty()) return open_recording(file, reading);
  if (compared.size() >= limits::compared_recordings)
    throw InputError(
        fmt::format("at most {} recordings can be shown side by side", limits::compared_recordings));
  std::vector<std::unique_ptr<Recording>> all;
  all.push_back(open_recording(file, reading));
  for (const std::string& other : compared) all.push_back(open_recording(other, reading));
  return compare(std::move(all));
}

QSize parse_size(const std::string& text) {
  const auto sides = split(text, "xX");
  if (sides.size() != 2) throw InputError(in_quotes(text) + " is no size; write it as 1280x720");
  const auto side = [](std::string_view pixels) {
    return static_cast<int>(parse_integer(pixels, {16, limits::image_side}));
  };
  return {side(sides[0]), side(sides[1])};
}

void ViewerOptions::declare(Command& command, const ViewerKind& kind) {
  command.heading("Source (without one: --connect " + std::string(default_server) + ")");
  const auto add_file = [this, compares = kind.compares](const std::string& path) {
    if (!origin.file.empty() && !compares)
      throw InputError("this viewer plays one file; throng-vis2d shows several side by side");
    origin.add_file(path);
  };
  command.repeatable("-f,--file", "FILE", add_file,
                     std::string("Play a log or a trajectory file") +
                         (kind.compares ? "; repeat it to compare several" : ""));
  origin.reading.declare(command);
  command.needs("--geometry", "--file");
  origin.live.declare(command);
  command.excludes("--file", "--connect");
  command.excludes("--file", "--network");
  declare_look(command, kind);
  declare_recording(command);
}

void ViewerOptions::declare_look(Command& command, const ViewerKind& kind) {
  const auto choice = [&](const std::string& name, const Words& words, auto set, const std::string& help) {
    const auto take = [this, words, set](const std::string& text) {
      wishes_.emplace_back([set, word = words[parse_choice(text, words)]](Look& look) { set(look, word); });
    };
    command.option(name, "NAME", take, help + join(words, ", "));
  };
  const auto layers = [this, keys = keys_of(kind.layers)](bool shown) {
    return [this, keys, shown](const std::string& list) {
      for (const std::string_view word : split(list, ", ")) {
        wishes_.emplace_back(
            [shown, key = keys[parse_choice(word, keys)]](Look& look) { look.show(key, shown); });
      }
    };
  };
  command.heading("Look");
  command.flag("-m,--metrics", metrics, "Open the table of metrics");
  command.flag("-c,--charts", charts, "Open their charts");
  choice(
      "--theme", {"dark", "light"}, [](Look& look, const std::string& word) { look.light = word == "light"; },
      "");
  choice(
      "--colour-by,--color-by", colour_modes(),
      [](Look& look, const std::string& word) { look.colour_by = word; }, "");
  if (!kind.cameras.empty())
    choice(
        "--camera", keys_of(kind.cameras), [](Look& look, const std::string& word) { look.camera = word; },
        "");
  command.repeatable("--show", "A,B", layers(true), join(keys_of(kind.layers), ", "));
  command.repeatable("--hide", "A,B", layers(false), "The same");
  if (std::ranges::count(keys_of(kind.layers), "trails") > 0) {
    const auto take = [this](const std::string& text) {
      wishes_.emplace_back([seconds = parse_number(text, {0.1, limits::seconds})](Look& look) {
        look.trail_seconds = seconds;
        look.show("trails", true);
      });
    };
    command.option("--trails", "S", take, "Show trails that are this long (4)");
  }
  command.option(
      "--floor", "N",
      [this](const std::string& text) {
        wishes_.emplace_back([storey = parse_integer(text, {0, 1e5})](Look& look) { look.storey = storey; });
      },
      "Only this storey, from 0 for the lowest");
  command.option(
      "--follow", "ID",
      [this](const std::string& text) {
        wishes_.emplace_back([id = parse_integer(text, {0, UINT32_MAX})](Look& look) {
          look.selected = static_cast<std::uint32_t>(id);
          look.follow = true;
        });
      },
      "Stay with this agent");
}

void ViewerOptions::declare_recording(Command& command) {
  const auto number = [&](const std::string& name, const char* unit, double& value, Range range,
                          const char* help) {
    command.option(
        name, unit, [&value, range](const std::string& text) { value = parse_number(text, range); }, help);
  };
  command.heading("Recording");
  command.text("-o,--outputdirectory", "DIR", shoot.image_folder, "Save each frame as DIR/00000000.png, ...");
  command.text("--video", "F.mp4", shoot.video, "Save a video, through ffmpeg");
  command.flag("--overwrite", shoot.overwrite, "Replace an earlier recording");
  command.option(
      "--size", "WxH",
      [this](const std::string& text) {
        shoot.size = parse_size(text);
        size_given = true;
      },
      "Of the recording and the window (1280x720)");
  number("--from", "S", shoot.from, {0, limits::seconds}, "Start at this time");
  number("--to", "S", shoot.to, {0, limits::seconds}, "End the recording at this time");
  number("--speed", "X", shoot.speed, ShootOptions::speeds,
         "Simulated seconds in one of video or playing (1)");
  command.option(
      "--frames", "N",
      [this](const std::string& text) { shoot.max_frames = parse_integer(text, {.min = 1}); },
      "End after this many frames");
  command.flag("-q,--quiet", quiet, "Open no window, and end with the stream");
}

void ViewerOptions::settle() {
  if (quiet && !shoot.records()) throw InputError("-q shows nothing, so it needs -o DIR or --video F.mp4");
  if (shoot.to != infinity && !shoot.records()) throw InputError("--to needs -o DIR or --video F.mp4");
  if (!origin.given()) origin.live.server = Address::parse(default_server);
}

void ViewerOptions::apply_to(Look& look) const {
  for (const auto& wish : wishes_) wish(look);
}

std::unique_ptr<Source> ViewerOptions::open_source(const std::function<Watch()>& watch) const {
  if (!origin.file.empty()) return origin.open_file();
  return origin.live.open({.every_frame = true, .from_time = shoot.from, .watch = watch});
}

}  // namespace throng
