#include "viewer/viewer_options.h"

#include "base/error.h"
#include "base/limits.h"
#include "base/text.h"
#include "recording/formats.h"

namespace throng {
namespace {

constexpr std::string_view default_server = "127.0.0.1:2222";

QSize parse_size(const std::string& text) {
  const auto sides = split(text, "xX");
  if (sides.size() != 2) throw InputError(in_quotes(text) + " is no size; write it as 1280x720");
  const auto side = [](std::string_view pixels) {
    return static_cast<int>(parse_integer(pixels, {16, limits::image_side}));
  };
  return {side(sides[0]), side(sides[1])};
}

}  // namespace

void ViewerOptions::declare(Command& command) {
  command.heading("Source (without one: --connect " + std::string(default_server) + ")");
  command.text("-f,--file", "FILE", file, "Play a log or a trajectory file");
  command.number("--fps", "F", fps, {limits::min_fps, limits::max_fps},
                 "The frame rate of a file that tells none");
  live.declare(command);
  command.excludes("--file", "--connect");
  command.excludes("--file", "--network");
  command.heading("Recording");
  command.text("-o,--outputdirectory", "DIR", image_folder, "Save each frame as DIR/00000000.png, ...");
  command.flag("--overwrite", overwrite, "Replace the images of an earlier recording in DIR");
  command.option(
      "--size", "WxH", [this](const std::string& text) { size = parse_size(text); },
      "Of the images and the window (1280x720)");
  command.integer("--frames", "N", max_frames, {.min = 1}, "End after this many frames");
  command.flag("-q,--quiet", quiet, "Open no window, and end with the stream");
}

std::unique_ptr<Source> ViewerOptions::open_source() const {
  if (quiet && !records()) throw InputError("-q shows nothing, so it needs -o DIR to record to");
  if (!file.empty()) return open_recording(file, fps);
  const LiveInput input = live.given() ? live : LiveInput{.server = Address::parse(default_server)};
  return input.open({.every_frame = records(), .stay = !quiet});
}

}  // namespace throng
