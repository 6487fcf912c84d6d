#include "study/journal.h"

#include <algorithm>
#include <filesystem>
#include <nlohmann/json.hpp>

#include "base/limits.h"
#include "base/random.h"
#include "base/version.h"

namespace throng::study {
namespace {

using Json = nlohmann::ordered_json;

constexpr std::string_view extension = ".jsonl";

// A sum, so that the order of the keys does not matter.
std::uint64_t key_of(const Trial& trial) {
  std::uint64_t sum = 0;
  for (const std::string& setting : trial.settings) sum += hash_of_text(setting);
  return hash_combine(sum, trial.seed);
}

Json to_json(const Outcome::Numbers& numbers) {
  Json out = Json::object();
  for (const auto& [name, value] : numbers) out[name] = value ? Json(*value) : Json();
  return out;
}

Outcome::Numbers numbers_in(const Json& object) {
  Outcome::Numbers numbers;
  for (const auto& [name, value] : object.items())
    numbers.emplace_back(name, value.is_null() ? std::nullopt : std::optional(value.get<double>()));
  return numbers;
}

struct Entry {
  Trial trial;
  Outcome outcome;
};

// Nothing for a line that a kill has torn, or that belongs to another study.
std::optional<Entry> parse_entry(std::string_view line, const std::string& id) {
  try {
    const Json in = Json::parse(line);
    if (in.at("study") != id) return std::nullopt;
    return Entry{{in.at("settings"), in.at("seed")},
                 {in.at("status"), in.at("note"), in.at("retry"), in.at("ended"), in.at("state_hash"),
                  numbers_in(in.at("metrics")), numbers_in(in.at("parameters")), in.at("step_seconds"),
                  in.at("seconds")}};
  } catch (const Json::exception&) {
    return std::nullopt;
  }
}

// Visits the whole lines from `offset` on, and returns where they end.
std::uint64_t for_each_line(const File& file, std::uint64_t offset,
                            FunctionRef<void(std::uint64_t, std::string_view)> visit) {
  for (std::size_t block = 1 << 16; block <= 4 * limits::text_line_bytes;) {
    const std::string bytes = file.read(offset, block);
    std::size_t start = 0;
    for (std::size_t end = bytes.find('\n'); end != std::string::npos; end = bytes.find('\n', start)) {
      visit(offset + start, std::string_view(bytes).substr(start, end - start));
      start = end + 1;
    }
    offset += start;
    if (bytes.size() < block) break;
    if (start == 0) block *= 2;
  }
  return offset;
}

std::vector<std::string> journals_in(const std::string& folder) {
  std::vector<std::string> paths;
  std::error_code ignored;
  for (const auto& entry : std::filesystem::directory_iterator(folder, ignored)) {
    if (entry.path().extension() == extension) paths.push_back(entry.path());
  }
  std::ranges::sort(paths);
  return paths;
}

}  // namespace

Journal::Journal(std::string folder, std::string id, const std::string& writer)
    : folder_(std::move(folder)),
      id_(std::move(id)),
      own_(File::extend(path_within(folder_, writer + std::string(extension)))) {}

std::size_t Journal::read_all() {
  const std::size_t before = lines_.size();
  for (const std::string& path : journals_in(folder_)) read_file(path);
  return lines_.size() - before;
}

void Journal::read_file(const std::string& path) {
  const auto known = bytes_read_.try_emplace(path).first;
  known->second =
      for_each_line(File::open(path), known->second, [&](std::uint64_t offset, std::string_view line) {
        const std::optional<Entry> entry = parse_entry(line, id_);
        if (entry && !entry->outcome.retry)
          note(key_of(entry->trial), entry->outcome, {&known->first, offset, line.size()});
      });
}

bool Journal::has_read(std::string_view writer) const {
  return std::ranges::any_of(bytes_read_, [&](const auto& file) {
    return file.second > 0 && name_of(file.first).starts_with(writer);
  });
}

std::size_t Journal::take_from(const std::string& other_folder) {
  const std::size_t before = lines_.size();
  for (const std::string& path : journals_in(other_folder)) {
    for_each_line(File::open(path), 0, [&](std::uint64_t, std::string_view line) {
      const std::optional<Entry> entry = parse_entry(line, id_);
      if (entry && !entry->outcome.retry && !has(entry->trial))
        append(entry->trial, entry->outcome, std::string(line));
    });
  }
  sync();
  return lines_.size() - before;
}

void Journal::note(std::uint64_t key, const Outcome& outcome, Line line) {
  if (!lines_.insert_or_assign(key, line).second || outcome.status == status::failed) return;
  seconds_ += outcome.seconds;
  ++timed_;
}

bool Journal::has(const Trial& trial) const {
  return lines_.contains(key_of(trial));
}

std::optional<Outcome> Journal::find(const Trial& trial) {
  const auto found = lines_.find(key_of(trial));
  if (found == lines_.end()) return std::nullopt;
  const Line& line = found->second;
  if (!last_opened_ || last_opened_->name() != *line.path) last_opened_ = File::open(*line.path);
  std::optional<Entry> entry = parse_entry(last_opened_->read(line.offset, line.size), id_);
  if (!entry) throw RunError(*line.path + " was changed while the study was using it");
  return std::move(entry->outcome);
}

std::optional<double> Journal::seconds_per_trial() const {
  return timed_ > 0 ? std::optional(seconds_ / static_cast<double>(timed_)) : std::nullopt;
}

void Journal::add(const Trial& trial, const Outcome& outcome) {
  const Json out = {{"study", id_},
                    {"settings", trial.settings},
                    {"seed", trial.seed},
                    {"status", outcome.status},
                    {"note", outcome.note},
                    {"retry", outcome.retry},
                    {"ended", outcome.ended},
                    {"state_hash", outcome.state_hash},
                    {"metrics", to_json(outcome.metrics)},
                    {"parameters", to_json(outcome.parameters)},
                    {"step_seconds", outcome.step_seconds},
                    {"seconds", outcome.seconds},
                    {"version", version()}};
  append(trial, outcome, out.dump(-1, ' ', false, Json::error_handler_t::replace));
}

void Journal::append(const Trial& trial, const Outcome& outcome, const std::string& line) {
  if (own_.size() > 0 && own_.read(own_.size() - 1, 1) != "\n") own_.write("\n");  // after a torn line
  const std::uint64_t offset = own_.size();
  own_.write(line + "\n");
  note(key_of(trial), outcome, {&bytes_read_.try_emplace(own_.name()).first->first, offset, line.size()});
}

}  // namespace throng::study
