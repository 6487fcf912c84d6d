#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numeric>

#include "base/limits.h"
#include "study/cma_es.h"
#include "study/plan.h"

namespace throng::study {
namespace {

// Spreads are shares of each factor's range.
constexpr double first_spread = 0.3;
constexpr double widest_spread = 0.5;
constexpr double converged_spread = 5e-5;  // about the last digit of a value

constexpr std::size_t finalists = 3;
constexpr std::size_t final_rounds =
    finalists + 2;  // of seeds: one for each finalist, two or more for the winner

/// Fewer failures win, and then the better mean. So no failure can pass for a good score.
struct Standing {
  std::size_t failures = SIZE_MAX;
  double loss = 0;

  auto operator<=>(const Standing&) const = default;
};

/// CMA-ES for most of the budget, a play-off among three finalists, and the winner again on fresh seeds. The
/// best of many noisy scores is mostly luck, so only that last mean is free of bias.
class Search : public Plan {
 public:
  explicit Search(const Definition& definition)
      : definition_(definition),
        population_(definition.population > 0 ? definition.population
                                              : CmaEs::usual_population(dimensions())),
        random_(definition.seeds.front(), 0, Purpose::Design),
        strategy_(CmaEs::Point(0.5, dimensions()), first_spread, population_) {
    const std::size_t seeds = definition.seeds.size();
    if (const std::size_t least = population_ * seeds + final_rounds; definition.budget < least) {
      throw InputError(fmt::format(
          "a generation of {} designs with {} seeds each, and the finals, need a --budget of {} at least",
          population_, seeds, least));
    }
    final_seeds_ = std::min(std::max(seeds, definition.budget / 40),
                            (definition.budget - population_ * seeds) / final_rounds);
    generations_ = (definition.budget - final_rounds * final_seeds_) / (population_ * seeds);
  }

  std::size_t trials() const override { return definition_.budget; }

  std::optional<Batch> next(std::span<const Score> scores) override {
    const std::vector<std::size_t> ranking = batches_ > 0 ? rank(scores) : std::vector<std::size_t>{};
    if (batches_ > 0 && batches_ <= generations_) learn(ranking);
    ++batches_;
    if (batches_ <= generations_) return hand_out(generation());
    if (batches_ == generations_ + 1) return hand_out(play_off(last_.designs[ranking.front()]));
    if (batches_ > generations_ + 2) return std::nullopt;
    return hand_out({"confirmation",
                     {last_.designs[ranking.front()]},
                     seeds_from(2 * limits::trials, definition_.budget - handed_out_),
                     true});
  }

 private:
  std::size_t dimensions() const { return definition_.factors.size(); }

  Batch hand_out(Batch batch) {
    handed_out_ += batch.size();
    return last_ = std::move(batch);
  }

  std::vector<std::uint64_t> seeds_from(std::uint64_t offset, std::size_t count) const {
    std::vector<std::uint64_t> seeds(count);
    std::iota(seeds.begin(), seeds.end(), definition_.seeds.front() + offset);
    return seeds;
  }

  // The strategy knows no bounds. Beyond them, the space is mirrored.
  Design design_at(const CmaEs::Point& point) const {
    Design design(dimensions());
    for (std::size_t i = 0; i < design.size(); ++i)
      design[i] = definition_.factors[i].at(std::abs(std::remainder(point[i], 2)));
    return design;
  }

  // All candidates get the same seeds, so that luck does not rank them, and each generation gets others.
  Batch generation() {
    const std::size_t seeds = definition_.seeds.size();
    Batch batch{.stage = fmt::format("generation {}", batches_),
                .seeds = seeds_from((batches_ - 1) * seeds, seeds)};
    for (const CmaEs::Point& point : strategy_.ask(random_)) batch.designs.push_back(design_at(point));
    return batch;
  }

  Batch play_off(const Design& latest_best) const {
    Batch batch{.stage = "play-off", .seeds = seeds_from(limits::trials, final_seeds_)};
    for (const Design& design : {design_at(strategy_.mean()), best_, latest_best}) {
      if (std::ranges::count(batch.designs, design) == 0) batch.designs.push_back(design);
    }
    return batch;
  }

  std::vector<std::size_t> rank(std::span<const Score> scores) {
    const std::size_t seeds = last_.seeds.size();
    standings_.assign(last_.designs.size(), {.failures = seeds});
    for (std::size_t trial = 0; trial < scores.size(); ++trial) {
      if (!scores[trial]) continue;
      --standings_[trial / seeds].failures;
      standings_[trial / seeds].loss += definition_.maximise ? -*scores[trial] : *scores[trial];
    }
    std::vector<std::size_t> ranking(standings_.size());
    std::iota(ranking.begin(), ranking.end(), 0);
    std::ranges::stable_sort(ranking, {}, [this](std::size_t design) { return standings_[design]; });
    return ranking;
  }

  // With nothing to go by, or nothing left to gain here, the rest of the budget is better spent elsewhere.
  void learn(const std::vector<std::size_t>& ranking) {
    const Standing& first = standings_[ranking.front()];
    if (first < best_standing_)
      std::tie(best_standing_, best_) = std::tie(first, last_.designs[ranking.front()]);
    strategy_.tell(ranking);
    strategy_.limit_spread(widest_spread);
    const bool all_alike =
        std::ranges::count(last_.designs, last_.designs.front()) == std::ssize(last_.designs);
    const bool go_on =
        first.failures < last_.seeds.size() && !all_alike && strategy_.spread() > converged_spread;
    if (go_on || batches_ == generations_) return;
    CmaEs::Point start(dimensions());
    for (double& coordinate : start) coordinate = random_.uniform();
    strategy_ = CmaEs(start, first_spread, population_);
  }

  const Definition& definition_;
  std::size_t population_;
  std::size_t final_seeds_ = 0;
  std::size_t generations_ = 0;
  Random random_;
  CmaEs strategy_;

  std::size_t batches_ = 0;
  std::size_t handed_out_ = 0;
  Batch last_;
  std::vector<Standing> standings_;  // of its designs
  Design best_;
  Standing best_standing_;
};

}  // namespace

std::unique_ptr<Plan> plan_search(const Definition& definition) {
  return std::make_unique<Search>(definition);
}

}  // namespace throng::study
