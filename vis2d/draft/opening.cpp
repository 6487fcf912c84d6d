#include "draft/opening.h"

#include "base/file.h"
#include "base/limits.h"
#include "base/text_file.h"
#include "recording/formats.h"
#include "recording/log_reader.h"
#include "scenario/format.h"
#include "scenario/load.h"
#include "scenario/native_format.h"

namespace throng::draft {

Opened open_scenario(const std::string& path) {
  if (is_recording(path)) {
    std::string definition = is_log(path) ? last_run_of(path).definition : "";
    if (definition.empty())
      throw_at(path, 0, "this recording holds no scenario; the viewer plays it with -f");
    return {std::move(definition)};
  }
  std::string text = read_text(path, limits::scenario_bytes);
  if (format_of(text) == ScenarioFormat::Native) return {std::move(text), true};
  Problems problems(path);
  const std::optional<Scenario> geometry = load_bare_geometry(text, problems);
  return {write_native(geometry ? *geometry : parse_scenario(text, problems)), false, problems.report()};
}

bool holds_foreign(const std::string& path) {
  if (!is_file(path) || File::open(path).size() == 0) return false;
  try {
    return is_recording(path) || format_of(read_text(path, limits::scenario_bytes)) != ScenarioFormat::Native;
  } catch (const InputError&) {
    return true;
  }
}

}  // namespace throng::draft
