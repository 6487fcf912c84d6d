#include "recording/formats.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "base/text.h"
#include "recording/log_reader.h"
#include "recording/log_writer.h"
#include "recording/pedsim_log.h"
#include "recording/scenery.h"
#include "recording/sqlite_tracks.h"
#include "recording/text_tracks.h"
#include "recording/vadere_tracks.h"
#include "recording/xml_tracks.h"
#include "recording/xped_tracks.h"

namespace throng {
namespace {

using Path = const std::string&;

struct Format {
  std::string_view name;
  std::string_view extension;  // empty if only its name chooses it
  std::unique_ptr<Sink> (*create)(Path);
  bool (*recognises)(Path);  // these two are null if it is only written
  std::unique_ptr<Recording> (*open)(Path, const ReadOptions&);
};

template <class Writer, auto... Options>
std::unique_ptr<Sink> create(Path path) {
  return std::make_unique<Writer>(path, Options...);
}

template <class Reader>
std::unique_ptr<Recording> open(Path path, const ReadOptions& options) {
  return std::make_unique<Reader>(path, options);
}

std::unique_ptr<Recording> open_pedsim_log(Path path, const ReadOptions& options) {
  if (options.unit) throw_at(path, 0, "PEDSIM's logs are in metres, so --unit does not apply");
  return std::make_unique<PedsimLogReader>(path, options.fps);
}

std::unique_ptr<Recording> open_log(Path path, const ReadOptions& options) {
  if (options.fps || options.unit)
    throw_at(path, 0, "a log has its own frame rate and unit, so --fps and --unit do not apply");
  return std::make_unique<LogReader>(File::open(path));
}

template <TextDialect Dialect>
bool is_text(Path path) {
  return TextTrackReader::dialect_of(path) == Dialect;
}

constexpr std::array formats = {
    Format{"mcap", ".mcap", [](Path path) -> std::unique_ptr<Sink> { return create_log(path); }, is_log,
           open_log},
    Format{"sqlite", ".sqlite", create_sqlite_tracks, is_sqlite, open_sqlite_tracks},
    Format{"xml-plain", ".xml", create<XmlTrackWriter>, XmlTrackReader::recognises, open<XmlTrackReader>},
    Format{"pedsim", "", create<PedsimLogWriter>, PedsimLogReader::recognises, open_pedsim_log},
    Format{"vadere", ".traj", create<VadereTrackWriter>, VadereTrackReader::recognises,
           open<VadereTrackReader>},
    Format{"plain", ".txt", create<TextTrackWriter, TextDialect::Plain>, is_text<TextDialect::Plain>,
           open<TextTrackReader>},
    Format{"csv", ".csv", create<TextTrackWriter, TextDialect::Csv>, is_text<TextDialect::Csv>,
           open<TextTrackReader>},
    Format{"xpedsimulator", "", create<XpedTrackWriter>, nullptr, nullptr},
};

std::string list_formats(bool only_readable) {
  std::vector<std::string> names;
  for (const Format& format : formats) {
    if (only_readable && !format.open) continue;
    names.push_back(format.extension.empty() ? std::string(format.name)
                                             : fmt::format("{} ({})", format.name, format.extension));
  }
  return join(names, ", ");
}

const Format* format_of_content(Path path) {
  const auto* found =
      std::ranges::find_if(formats, [&](const Format& f) { return f.recognises && f.recognises(path); });
  return found == formats.end() ? nullptr : found;
}

}  // namespace

bool is_recording(const std::string& path) {
  return format_of_content(path) != nullptr;
}

std::unique_ptr<Recording> open_recording(const std::string& path, const ReadOptions& options) {
  if (const Format* format = format_of_content(path)) {
    std::unique_ptr<Recording> recording = format->open(path, options);
    if (!options.geometry.empty()) recording->use_scenery(load_scenery(options.geometry));
    return recording;
  }
  throw_at(path, 0,
           File::open(path).size() == 0 ? "the file is empty"
                                        : "this is no recording that Throng reads: " + list_formats(true));
}

std::unique_ptr<Sink> create_recording(const std::string& path, const std::string& format) {
  const std::string extension = extension_of(path);
  for (const Format& known : formats) {
    const bool by_extension = format.empty() && !extension.empty() && known.extension == extension;
    if (by_extension || equal_ignoring_case(known.name, format)) return known.create(path);
  }
  throw_at(
      path, 0,
      fmt::format(
          "{}; the formats are {}",
          format.empty()
              ? "the extension names no format, so change it or, where there is that option, give --format"
              : "there is no format " + in_quotes(format),
          writable_formats()));
}

std::string writable_formats() {
  return list_formats(false);
}

}  // namespace throng
