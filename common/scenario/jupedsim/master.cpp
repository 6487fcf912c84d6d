#include "scenario/jupedsim/master.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <filesystem>

#include "base/file.h"
#include "base/text.h"

namespace throng::jupedsim {
namespace {

namespace fs = std::filesystem;

/// An attribute or, without a name, the text of an element.
struct Value {
  XmlElement element;
  std::string_view attribute;
  std::string_view text;
  LineNumber line;

  std::string key() const {
    return lower_case(attribute.empty() ? element.name() : fmt::format("{}.{}", element.name(), attribute));
  }

  void set(XmlDocument& document, const std::string& value) const {
    attribute.empty() ? document.set_text(element, value) : document.set_attribute(element, attribute, value);
  }
};

void for_each_value(XmlElement element, FunctionRef<void(const Value&)> visit) {
  for (const auto& [name, value, line] : element.attributes()) visit({element, name, value, line});
  if (!element.text().empty()) visit({element, "", element.text(), element.text_line()});
  for (const XmlElement child : element.children()) for_each_value(child, visit);
}

bool names_input(const std::string& key) {
  return key == "geometry" || key == "events_file" || key == "navigation_lines.file";
}

bool is_free_text(const std::string& key) {
  return key == "logfile" || key.ends_with(".project") || key.ends_with(".caption") ||
         key.ends_with(".description") || key.ends_with(".location");
}

// JuPedSim's script counts a folder from the one above the tests, wherever among them the ini lies.
std::optional<std::vector<std::string>> geometries_in(const std::string& folder, const ScenarioFiles& files) {
  std::error_code error;
  const fs::path home = fs::weakly_canonical(fs::absolute(files.path()), error).parent_path();
  for (const char* start : {".", "inifiles", "..", "../.."}) {
    std::vector<std::string> found;
    for (const auto& entry : fs::directory_iterator((home / start / folder).lexically_normal(), error)) {
      if (extension_of(entry.path()) == ".xml") found.push_back(entry.path().lexically_relative(home));
    }
    std::ranges::sort(found);
    if (!found.empty()) return found;
  }
  return std::nullopt;
}

std::optional<std::vector<std::string>> list_in(const Value& value, const ScenarioFiles& files) {
  const std::string key = value.key();
  if (key == "geometry" && !files.exists(with_slashes(value.text)))
    return geometries_in(with_slashes(value.text), files);
  if (names_input(key) || is_free_text(key)) return std::nullopt;
  std::optional<std::vector<std::string>> list = parse_python_list(value.text);
  if (!list) return list;
  for (std::string& item : *list) {
    const double number = parse_number(item);
    if (key == "seed" || counts_people(key)) item = fmt::format("{:.0f}", std::trunc(number));
  }
  return list;
}

struct Listed {
  Axis axis;
  LineNumber line;
};

std::vector<Listed> find_lists(XmlElement root, const ScenarioFiles& files, Problems& problems) {
  std::vector<Listed> lists;
  for_each_value(root, [&](const Value& value) {
    try {
      std::optional<std::vector<std::string>> values = list_in(value, files);
      if (!values) return;
      const auto first =
          std::ranges::find(lists, value.key(), [](const Listed& list) { return list.axis.key; });
      if (first == lists.end()) return lists.push_back({{value.key(), std::move(*values)}, value.line});
      if (first->axis.values != *values)
        problems.warn(value.line, fmt::format("this list is ignored: that of line {} holds for every {}",
                                              first->line, value.key()));
    } catch (const InputError& error) {
      problems.error(value.line, fmt::format("{}: {}", value.key(), error.what()));
    }
  });
  problems.throw_if_errors();
  return lists;
}

// The projects that the script makes lie in a folder below the master, and its paths count from there.
void lift_paths(XmlDocument& document, XmlElement root, const ScenarioFiles& files) {
  for_each_value(root, [&](const Value& value) {
    if (!names_input(value.key())) return;
    const std::string path = with_slashes(value.text);
    if (path.starts_with("../") && files.exists(path.substr(3))) value.set(document, path.substr(3));
  });
}

}  // namespace

std::vector<Axis> master_axes(XmlElement root, ScenarioFiles& files, Problems& problems) {
  std::vector<Axis> axes;
  for (Listed& list : find_lists(root, files, problems)) axes.push_back(std::move(list.axis));
  return axes;
}

void choose_from_master(XmlDocument& document, XmlElement root, Settings& settings, ScenarioFiles& files,
                        Problems& problems) {
  const auto set_all = [&](std::string_view key, std::string_view chosen) {
    for_each_value(root, [&](const Value& value) {
      if (value.key() == key) value.set(document, std::string(chosen));
    });
  };
  const bool named_master = lower_case(stem_of(files.path())).starts_with("master");
  const std::vector<Listed> lists = find_lists(root, files, problems);
  if (named_master || !lists.empty()) lift_paths(document, root, files);
  std::vector<std::string> chosen;
  settings.take("geometry", [&](std::string_view path) { set_all(chosen.emplace_back("geometry"), path); });
  for (const auto& [axis, line] : lists) {
    const std::string& key = axis.key;
    settings.take(key, [&](std::string_view value) {
      parse_number(value);
      set_all(chosen.emplace_back(key), value);
    });
    if (std::ranges::count(chosen, key) > 0) continue;
    set_all(key, axis.values.front());
    if (axis.values.size() == 1) continue;
    problems.error(line,
                   fmt::format("this master ini has {} values for {}; 'throng study' runs them all, and "
                               "--set {}={} chooses one",
                               axis.values.size(), key, key, one_line(axis.values.front())));
  }
  problems.throw_if_errors();
}

}  // namespace throng::jupedsim
