#include "study/folder.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <nlohmann/json.hpp>

#include "base/limits.h"
#include "base/program.h"
#include "base/random.h"
#include "base/text.h"
#include "base/text_file.h"
#include "base/version.h"
#include "base/xml.h"

namespace throng::study {
namespace {

using Json = nlohmann::ordered_json;

constexpr int format_version = 1;
constexpr const char* definition_file = "study.json";

Json or_null(std::optional<double> value) {
  return value ? Json(*value) : Json();
}

std::optional<double> optional_in(const Json& value) {
  return value.is_null() ? std::nullopt : std::optional(value.get<double>());
}

// Those that change results.
Json to_json(const Overrides& overrides) {
  return {{"model", overrides.model},
          {"router", overrides.router},
          {"dt", or_null(overrides.dt)},
          {"duration", or_null(overrides.duration)},
          {"set", overrides.settings}};
}

Json to_json(const Factor& factor) {
  if (!factor.is_interval()) return {{"key", factor.key}, {"values", factor.values}};
  return {{"key", factor.key}, {"min", factor.range.min}, {"max", factor.range.max}, {"step", factor.step}};
}

Factor factor_in(const Json& in) {
  if (in.contains("values")) return {in.at("key"), in.at("values")};
  return {in.at("key"), {}, {in.at("min"), in.at("max")}, in.at("step")};
}

Definition definition_in(const Json& in) {
  const Json& overrides = in.at("overrides");
  Definition definition{.id = in.at("id"),
                        .name = in.at("name"),
                        .scenario_path = in.at("scenario"),
                        .texts = in.at("files"),
                        .overrides = {.model = overrides.at("model"),
                                      .router = overrides.at("router"),
                                      .dt = optional_in(overrides.at("dt")),
                                      .duration = optional_in(overrides.at("duration")),
                                      .settings = overrides.at("set")},
                        .seeds = in.at("seeds"),
                        .samples = in.at("samples"),
                        .budget = in.at("budget"),
                        .population = in.at("population"),
                        .objective = in.at("objective"),
                        .maximise = in.at("maximize"),
                        .count_unfinished = in.at("count_unfinished"),
                        .version = in.at("version")};
  for (const Json& factor : in.at("vary")) definition.factors.push_back(factor_in(factor));
  return definition;
}

bool is_sound(const Definition& definition) {
  const auto has_values = [](const Factor& factor) {
    return !factor.is_interval() ||
           (factor.range.min < factor.range.max && std::isfinite(factor.range.max - factor.range.min));
  };
  return !definition.seeds.empty() && definition.texts.contains("") &&
         definition.factors.size() <= limits::study_keys &&
         std::ranges::all_of(definition.factors, has_values) && definition.population != 1 &&
         std::max({definition.samples, definition.budget, definition.population}) <= limits::trials &&
         (definition.budget == 0 || !definition.factors.empty());
}

std::uint64_t essence_of(XmlElement element) {
  std::uint64_t attributes = 0;
  for (const auto& [name, value, line] : element.attributes())
    attributes += hash_combine(hash_of_text(lower_case(name)), hash_of_text(value));
  std::uint64_t hash = hash_combine(
      hash_combine(hash_of_text(lower_case(element.name())), hash_of_text(element.text())), attributes);
  for (const XmlElement child : element.children()) hash = hash_combine(hash, essence_of(child));
  return hash;
}

// Comments and layout are no change.
std::uint64_t essence_of(const std::string& text) {
  XmlDocument document;
  return document.parse(text) || document.roots().size() != 1 ? hash_of_text(text)
                                                              : essence_of(document.roots().front());
}

std::string id_of(const Definition& definition) {
  std::uint64_t hash = hash_of_text(to_json(definition.overrides).dump());
  for (const auto& [name, text] : definition.texts) hash = hash_combine(hash, essence_of(text));
  return fmt::format("{:016x}", hash);
}

// Empty if nothing differs.
std::string difference(const Definition& stored, const Definition& given) {
  for (const auto& [name, text] : given.texts) {
    const auto old = stored.texts.find(name);
    if (old != stored.texts.end() && essence_of(old->second) != essence_of(text))
      return fmt::format("the scenario has changed ({})",
                         one_line(ScenarioFiles(given.scenario_path).path_of(name)));
  }
  const Json before = to_json(stored.overrides);
  const Json now = to_json(given.overrides);
  for (const auto& [option, value] : before.items()) {
    if (value == now.at(option)) continue;
    return fmt::format("--{} has changed (it was {})", option,
                       value.empty() || value.dump() == R"("")" ? "not given" : value.dump());
  }
  return "";
}

}  // namespace

Definition Folder::definition() const {
  const std::string path = path_of(definition_file);
  if (!is_file(path))
    throw_at(path_, 0, fmt::format("this is no study's folder: it has no {}", definition_file));
  try {
    const Json in = Json::parse(read_text(path, 4 * limits::scenario_bytes));
    if (const int found = in.at("study_version"); found > format_version) {
      throw_at(
          path, 0,
          fmt::format("this study has version {}, and this Throng reads up to version {}; use a newer one",
                      found, format_version));
    }
    Definition definition = definition_in(in);
    if (!is_sound(definition)) throw_at(path, 0, "this file is damaged: it holds values that no study has");
    return definition;
  } catch (const Json::exception& error) {
    const std::string_view cause = error.what();
    throw_at(path, 0, "this file is damaged:" + one_line(shorten(cause.substr(cause.find(']') + 1), 200)));
  }
}

std::vector<std::string> Folder::own_files() const {
  return {path_of(definition_file), path_of("results.csv"), path_of("designs.csv"), path_of("report.html")};
}

bool Folder::admit(Definition& given) const {
  create_folders(path_);
  if (!is_file(path_of(definition_file))) {
    for (const std::string& path : own_files()) {
      if (is_file(path) && path != path_of(definition_file))
        throw_at(path, 0, "this file is of no study, and one would replace it");
    }
    given.id = id_of(given);
    given.version = version();
    return false;
  }
  Definition stored = definition();
  if (const std::string change = difference(stored, given); !change.empty()) {
    throw_at(path_, 0,
             fmt::format("{} since the results here were made, and the two must not mix; give another "
                         "--output-dir, or delete this one",
                         change));
  }
  if (stored.version != version()) {
    tell(fmt::format(
        "{}: warning: this study was begun with Throng {}, whose results may differ from those of {}", path_,
        one_line(stored.version), version()));
  }
  given.id = stored.id;
  given.version = stored.version;
  given.texts.merge(stored.texts);
  return true;
}

void Folder::store(const Definition& given) const {
  Json factors = Json::array();
  for (const Factor& factor : given.factors) factors.push_back(to_json(factor));
  const Json out = {{"study_version", format_version},
                    {"version", given.version},
                    {"id", given.id},
                    {"name", given.name},
                    {"scenario", given.scenario_path},
                    {"overrides", to_json(given.overrides)},
                    {"vary", factors},
                    {"seeds", given.seeds},
                    {"samples", given.samples},
                    {"budget", given.budget},
                    {"population", given.population},
                    {"objective", given.objective},
                    {"maximize", given.maximise},
                    {"count_unfinished", given.count_unfinished},
                    {"files", given.texts}};
  write_file(path_of(definition_file), out.dump(1, ' ', false, Json::error_handler_t::replace) + "\n");
}

Journal Folder::open_journal(const Definition& given, const std::string& writer) const {
  create_folders(journal_path());
  Journal journal(journal_path(), given.id, writer);
  if (!journal.try_lock()) throw_at(path_, 0, "another process is running this study");
  journal.read_all();
  return journal;
}

}  // namespace throng::study
