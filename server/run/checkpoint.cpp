#include "run/checkpoint.h"

#include <fmt/format.h>

#include "base/file.h"
#include "base/version.h"
#include "recording/mcap.h"
#include "scenario/load.h"
#include "scenario/native_format.h"

namespace throng {
namespace {

constexpr std::string_view magic = "\x89Throng checkpoint\r\n";
constexpr std::uint32_t format_version = 1;

void keep_heading(Checkpoint& checkpoint, const State& state) {
  std::string written_by = version_and_commit();
  state.keep("written_by", written_by);
  state.keep("origin", checkpoint.origin);
  state.keep("definition", checkpoint.definition);
  bool reference = checkpoint.kernel == Kernel::Reference;
  state.keep("reference_kernel", reference);
  checkpoint.kernel = reference ? Kernel::Reference : Kernel::Tuned;
  state.keep("time", checkpoint.time);
  state.keep("finished", checkpoint.finished);
  state.keep("log", std::tie(checkpoint.log_stamp, checkpoint.log_run));
}

std::uint64_t checksums_of(std::string_view name, std::string_view value) {
  return std::uint64_t{mcap::checksum(value)} << 32 | mcap::checksum(name);
}

State::Entries read_entries(const File& file) {
  std::uint64_t offset = magic.size();
  const auto take = [&](std::uint64_t size) {
    State::require(size <= file.size() - offset);
    return file.read(std::exchange(offset, offset + size), size);
  };
  const auto number = [&] { return ByteReader(take(8)).number<std::uint64_t>(); };
  if (const std::uint64_t found = number(); found > format_version) {
    throw_at(
        file.name(), 0,
        fmt::format("this checkpoint has version {}, and this Throng reads up to version {}; use a newer one",
                    found, format_version));
  }
  State::Entries entries;
  for (std::uint64_t left = number(); left > 0; --left) {
    const std::string name = take(number());
    const std::string& value = entries[name] = take(number());
    State::require(number() == checksums_of(name, value));
  }
  State::require(offset == file.size());
  return entries;
}

Scenario parsed(const std::string& text, const Scenario& given) {
  Problems problems("the checkpoint's scenario");
  Scenario scenario = parse_scenario(text, problems);
  scenario.duration = given.duration;
  scenario.fps = given.fps;
  scenario.threads = given.threads;
  scenario.name = given.name;
  scenario.outputs = given.outputs;
  scenario.files = given.files;
  return scenario;
}

}  // namespace

Checkpoint Checkpoint::read(const std::string& path) {
  if (!is_checkpoint(path)) throw_at(path, 0, "this is no checkpoint; 'throng run --checkpoint' writes them");
  try {
    Checkpoint checkpoint{.entries = read_entries(File::open(path))};
    keep_heading(checkpoint, State::restoring_from(checkpoint.entries));
    return checkpoint;
  } catch (const State::Damaged&) {
    throw_at(path, 0, "this checkpoint is damaged or cut short");
  }
}

void Checkpoint::write(const std::string& path) {
  keep_heading(*this, State::saving_to(entries));
  AtomicFile file(path);
  const auto number = [&](std::uint64_t value) { file.write(ByteWriter().number(value).bytes()); };
  file.write(magic);
  number(format_version);
  number(entries.size());
  for (const auto& [name, value] : entries) {
    for (const std::string* bytes : {&name, &value}) {
      number(bytes->size());
      file.write(*bytes);
    }
    number(checksums_of(name, value));
  }
  file.commit();
}

// Both are read and written afresh, so that it does not matter which release wrote the origin.
bool Checkpoint::belongs_to(const Scenario& scenario) const {
  return write_native(parsed(origin, scenario)) == write_native(parsed(write_native(scenario), scenario));
}

Scenario Checkpoint::scenario_for(const Scenario& given) const {
  return parsed(definition, given);
}

bool is_checkpoint(const std::string& path) {
  return File::open(path).read(0, magic.size()) == magic;
}

}  // namespace throng
