#include "study/results.h"

#include <fmt/format.h>

#include <algorithm>
#include <unordered_map>

#include "base/text.h"
#include "run/summary.h"
#include "study/objective.h"

namespace throng::study {
namespace {

constexpr std::size_t most_troubles = 50;

std::string cell(std::optional<double> number) {
  return number ? fmt::format(",{:.12g}", *number) : ",";
}

// A negative number is no formula.
std::string cell(std::string_view text) {
  const bool plain = to_number(text) && text.find(',') == std::string_view::npos;
  return "," + (plain ? std::string(text) : csv_cell(text));
}

std::string cells(const std::vector<std::string>& texts) {
  std::string line;
  for (const std::string& text : texts) line += cell(text);
  return line;
}

std::string cells(const std::optional<Statistics>& of) {
  if (!of) return ",,,,,";
  return cell(of->mean) + cell(of->deviation) + cell(of->p95) +
         (of->confidence ? cell(of->confidence->min) + cell(of->confidence->max) : ",,");
}

class ResultWriter {
 public:
  ResultWriter(const Folder& folder, const Definition& definition, Journal& journal)
      : definition_(definition),
        keys_(definition.keys()),
        journal_(journal),
        objective_(definition),
        trials_(folder.path_of("results.csv")),
        designs_(folder.path_of("designs.csv")) {}

  Findings write(const std::vector<Batch>& batches) && {
    find_metrics(batches);
    write_headings();
    for (const Batch& batch : batches) {
      for (const Design& design : batch.designs) write_design(batch, design);
    }
    trials_.commit();
    designs_.commit();
    trim_leading();
    const bool sweep = definition_.budget == 0;
    if (sweep && !findings_.leading.empty() && findings_.leading.front().complete())
      findings_.best = findings_.leading.front();
    return std::move(findings_);
  }

 private:
  // Designs with other geometries have other doors and rooms.
  void find_metrics(const std::vector<Batch>& batches) {
    for (const auto& [name, value] : Summary().numbers()) add_metric(name);
    for (const Batch& batch : batches) {
      for (const Design& design : batch.designs) {
        for (const std::uint64_t seed : batch.seeds) {
          const Outcome outcome = journal_.find(Trial::of(keys_, design, seed)).value_or(Outcome{});
          for (const auto& [name, value] : outcome.metrics) add_metric(name);
          if (!outcome.metrics.empty()) break;
        }
      }
    }
  }

  void add_metric(const std::string& name) {
    if (std::ranges::count(keys_, name) == 0 && columns_.emplace(name, metrics_.size()).second)
      metrics_.push_back(name);
  }

  void write_headings() {
    const std::string design = (definition_.budget > 0 ? ",stage" : "") + cells(keys_);
    trials_.write("trial,design" + design + ",seed,status,objective" + cells(metrics_) +
                  ",ended,state_hash,step_seconds,note\n");
    designs_.write("design" + design + ",status,trials,scored");
    for (std::size_t column = 0; column <= metrics_.size(); ++column) {
      for (const char* figure : {"_mean", "_sd", "_p95", "_ci_low", "_ci_high"})
        designs_.write(cell((column == 0 ? "objective" : metrics_[column - 1]) + figure));
    }
    designs_.write("\n");
  }

  void write_design(const Batch& batch, const Design& design) {
    DesignResult result{static_cast<std::uint32_t>(++findings_.designs), batch.stage, design,
                        batch.seeds.size()};
    const std::string label =
        fmt::format("{}{}{}", result.number, batch.stage.empty() ? "" : cell(batch.stage), cells(design));
    scores_.clear();
    samples_.assign(metrics_.size(), {});
    for (const std::uint64_t seed : batch.seeds) write_trial({++trial_, result.number, seed, design}, label);

    result.scored = scores_.size();
    if (result.complete()) result.objective = statistics_of(scores_);
    designs_.write(fmt::format("{},{},{},{}{}", label, result.complete() ? "ok" : "incomplete", result.trials,
                               result.scored, cells(result.objective)));
    for (const std::vector<double>& sample : samples_) designs_.write(cells(statistics_of(sample)));
    designs_.write("\n");

    if (batch.verdict && result.scored > 0) findings_.best = result;
    findings_.leading.push_back(std::move(result));
    if (findings_.leading.size() > 2 * Findings::most_leading) trim_leading();
  }

  void write_trial(TrialRow row, const std::string& label) {
    const Outcome outcome = journal_.find(Trial::of(keys_, row.values, row.seed))
                                .value_or(Outcome{.status = std::string(status::missing)});
    const bool ran = !outcome.metrics.empty();
    const Score score = ran ? objective_.score(row.values, outcome) : std::nullopt;
    std::vector<std::optional<double>> numbers(metrics_.size());
    for (const auto& [name, value] : outcome.metrics) {
      const auto column = columns_.find(name);
      if (column == columns_.end()) continue;
      numbers[column->second] = value;
      if (value && objective_.counts(outcome)) samples_[column->second].push_back(*value);
    }
    trials_.write(
        fmt::format("{},{},{}{}{}", row.number, label, row.seed, cell(outcome.status), cell(score)));
    for (const std::optional<double> number : numbers) trials_.write(cell(number));
    const bool unscorable = ran && !score && objective_.counts(outcome);
    const std::string note = unscorable ? "the objective has no value" : outcome.note;
    trials_.write(cells({outcome.ended, outcome.state_hash}) +
                  (ran ? fmt::format(",{:.4g}", outcome.step_seconds) : ",") + cell(note) + "\n");

    ++findings_.statuses[row.status = outcome.status];
    if (score) scores_.push_back(*score);
    if (score || outcome.status == status::missing || findings_.troubles.size() == most_troubles) return;
    findings_.troubles.push_back({std::move(row), note});
  }

  void trim_leading() {
    std::ranges::sort(findings_.leading, {}, [this](const DesignResult& result) {
      const double mean = result.objective ? result.objective->mean : 0;
      const double failures = 1 - static_cast<double>(result.scored) / static_cast<double>(result.trials);
      return std::tuple(failures, definition_.maximise ? -mean : mean, result.number);
    });
    findings_.leading.resize(std::min(findings_.leading.size(), Findings::most_leading));
  }

  const Definition& definition_;
  const std::vector<std::string> keys_;
  Journal& journal_;
  Objective objective_;
  AtomicFile trials_;
  AtomicFile designs_;
  std::vector<std::string> metrics_;
  std::unordered_map<std::string, std::size_t> columns_;

  Findings findings_;
  std::uint32_t trial_ = 0;
  std::vector<double> scores_;                // these two of the design in hand
  std::vector<std::vector<double>> samples_;  // by metric
};

}  // namespace

Findings write_results(const Folder& folder, const Definition& definition, const std::vector<Batch>& batches,
                       Journal& journal) {
  return ResultWriter(folder, definition, journal).write(batches);
}

bool is_fixed_column(const std::string& key, const Outcome& outcome) {
  constexpr std::array fixed = {"trial",      "design",       "stage", "status", "objective", "ended",
                                "state_hash", "step_seconds", "note",  "trials", "scored"};
  return std::ranges::count(fixed, key) > 0 ||
         (key != "dt" && std::ranges::count(outcome.metrics, key, &Outcome::Numbers::value_type::first) > 0);
}

}  // namespace throng::study
