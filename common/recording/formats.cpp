#include "recording/formats.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "base/text.h"
#include "recording/log_reader.h"
#include "recording/log_writer.h"
#include "recording/pedsim_log.h"
#include "recording/plain_trajectories.h"

namespace throng {
namespace {

using Path = const std::string&;

struct Format {
  std::string_view name;
  std::string_view extension;  // empty if only its name chooses it
  std::unique_ptr<Sink> (*create)(Path);
  bool (*recognises)(Path) = nullptr;
  std::unique_ptr<Recording> (*open)(Path, std::optional<double> fps) = nullptr;
};

template <class Writer>
std::unique_ptr<Sink> create(Path path) {
  return std::make_unique<Writer>(path);
}

constexpr std::array formats = {
    Format{"mcap", ".mcap",
           [](Path path) -> std::unique_ptr<Sink> { return std::make_unique<LogWriter>(File::create(path)); },
           [](Path path) { return File::open(path).read(0, mcap::magic.size()) == mcap::magic; },
           [](Path path, std::optional<double> fps) -> std::unique_ptr<Recording> {
             if (fps) throw_at(path, 0, "a log has its own frame rate, so --fps does not apply");
             return std::make_unique<LogReader>(File::open(path));
           }},
    Format{"plain", ".txt", create<PlainTrajectoryWriter>},
    Format{"pedsim", "", create<PedsimLogWriter>, PedsimLogReader::recognises,
           [](Path path, std::optional<double> fps) -> std::unique_ptr<Recording> {
             return std::make_unique<PedsimLogReader>(path, fps);
           }},
};

const Format* format_of_content(Path path) {
  const auto* found =
      std::ranges::find_if(formats, [&](const Format& f) { return f.recognises && f.recognises(path); });
  return found == formats.end() ? nullptr : found;
}

}  // namespace

bool is_recording(const std::string& path) {
  return format_of_content(path) != nullptr;
}

std::unique_ptr<Recording> open_recording(const std::string& path, std::optional<double> fps) {
  if (const Format* format = format_of_content(path)) return format->open(path, fps);
  throw_at(path, 0,
           File::open(path).size() == 0
               ? "the file is empty"
               : "this is no recording that Throng reads: a log (.mcap) or a PEDSIM XML log");
}

std::unique_ptr<Sink> create_recording(const std::string& path, const std::string& format) {
  const std::string extension = extension_of(path);
  for (const Format& known : formats) {
    const bool by_extension = format.empty() && !extension.empty() && known.extension == extension;
    if (by_extension || equal_ignoring_case(known.name, format)) return known.create(path);
  }
  throw_at(path, 0,
           fmt::format("{}; the formats are {}",
                       format.empty() ? "the extension names no format, so give --format"
                                      : "there is no format " + in_quotes(format),
                       writable_formats()));
}

std::string writable_formats() {
  std::vector<std::string> names;
  names.reserve(formats.size());
  for (const Format& format : formats) {
    names.push_back(format.extension.empty() ? std::string(format.name)
                                             : fmt::format("{} ({})", format.name, format.extension));
  }
  return join(names, ", ");
}

}  // namespace throng
