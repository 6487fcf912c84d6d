#include "analysis/files/record.h"

#include <fmt/core.h>

#include <algorithm>

#include "base/error.h"

namespace throng::analysis {
namespace {

void keep_last_of_each_person(DiskArray<Passage>& passages) {
  DiskArray<Passage> kept;
  for (std::size_t i = 0; i < passages.size(); ++i) {
    const Passage passage = passages[i];
    if (i + 1 == passages.size() || passages[i + 1].id != passage.id) kept.push_back(passage);
  }
  passages = std::move(kept);
}

}  // namespace

Record::Record(Setup wanted, double frame_rate)
    : setup(std::move(wanted)), fps(frame_rate), totals(setup), lines(setup.lines.size()) {
  while (areas.size() < setup.areas.size()) areas.push_back({SteadyStates(setup.rules)});
}

void Record::add(const Reading& reading) {
  totals.add(reading);
  frames.push_back(reading.frame);
  for (std::size_t i = 0; i < lines.size(); ++i) {
    for (const Crossing& crossing : reading.lines[i].crossings) lines[i].crossings.push_back(crossing);
  }
  for (std::size_t i = 0; i < areas.size(); ++i) {
    const AreaReading& now = reading.areas[i];
    areas[i].moments.push_back({reading.frame, now.people, now.classic, now.voronoi});
    if (now.voronoi) areas[i].steady.add(reading.frame, *now.voronoi);
    for (const Passage& passage : now.passages) areas[i].passages.push_back(passage);
    for (const Individual& individual : now.individuals) areas[i].individuals.push_back(individual.sample);
  }
  for (const Profile& profile : reading.profiles) {
    profiles.resize(std::max(profiles.size(), profile.storey + 1));
    auto& [mean, count] = profiles[profile.storey];
    if (count++ == 0) mean = profile;
    for (std::size_t i = 0; i < profile.samples.size(); ++i) {
      for (const auto quantity : quantities)
        mean.samples[i].*quantity +=
            (profile.samples[i].*quantity - mean.samples[i].*quantity) / static_cast<double>(count);
    }
  }
}

void Record::finish(const std::optional<ReferenceFrames>& reference) {
  for (std::size_t i = 0; i < areas.size(); ++i) {
    areas[i].passages.sort(&Passage::id);
    if (setup.rules != Rules::PedPy) keep_last_of_each_person(areas[i].passages);
    try {
      if (setup.areas[i].voronoi) areas[i].steady.detect(reference);
    } catch (const InputError& error) {
      warnings.push_back(
          fmt::format("{} gets no steady state: {}", setup.areas[i].gauge.description(), error.what()));
    }
  }
}

void Record::for_each_count(std::size_t line, FunctionRef<void(std::int64_t, std::size_t)> visit) const {
  const DiskArray<Crossing>& crossings = lines[line].crossings;
  std::size_t count = 0;
  for (const std::int64_t frame : frames) {
    while (count < crossings.size() && crossings[count].frame <= frame) ++count;
    visit(frame, count);
  }
}

void Record::for_each_flow(std::size_t line, FunctionRef<void(const FlowInterval&)> visit) const {
  const std::int64_t interval = setup.lines[line].flow_frames.value_or(std::max(1LL, std::llround(5 * fps)));
  analysis::for_each_flow(lines[line].crossings, interval, frames.back(), fps, setup.rules, visit);
}

}  // namespace throng::analysis
