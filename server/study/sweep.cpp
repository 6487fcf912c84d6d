#include <fmt/format.h>

#include <algorithm>
#include <numeric>

#include "base/limits.h"
#include "base/random.h"
#include "study/plan.h"

namespace throng::study {
namespace {

// One value from each of `samples` equal strata, in random order (McKay, Beckman and Conover 1979).
std::vector<std::string> stratified(const Factor& factor, std::size_t samples, Random random) {
  std::vector<std::string> values(samples);
  for (std::size_t i = 0; i < samples; ++i) {
    values[i] = factor.at((static_cast<double>(i) + random.uniform()) / static_cast<double>(samples));
    std::swap(values[i], values[random.bits() % (i + 1)]);
  }
  return values;
}

/// Every combination of the lists' values with every sample of the intervals. The first list changes slowest.
class Sweep : public Plan {
 public:
  explicit Sweep(const Definition& definition) : definition_(definition) {
    auto count = static_cast<double>(samples() * definition.seeds.size());
    for (const Factor& factor : definition.factors)
      count *= std::max(1.0, static_cast<double>(factor.values.size()));
    if (count > limits::trials)
      throw InputError(fmt::format("these are {:.0f} trials, and the limit is {}", count, limits::trials));
    trials_ = static_cast<std::size_t>(count);
  }

  std::size_t trials() const override { return trials_; }

  std::optional<Batch> next(std::span<const Score>) override {
    if (std::exchange(asked_, true)) return std::nullopt;
    Batch batch{.designs = {trials_ / definition_.seeds.size(), Design(definition_.factors.size())},
                .seeds = definition_.seeds};
    std::size_t stride = batch.designs.size();
    for (std::size_t key = 0; key < definition_.factors.size(); ++key) {
      const Factor& factor = definition_.factors[key];
      const std::vector<std::string> values =
          factor.is_interval() ? stratified(factor, samples(), {batch.seeds.front(), key, Purpose::Design})
                               : factor.values;
      if (!factor.is_interval()) stride /= values.size();
      for (std::size_t design = 0; design < batch.designs.size(); ++design)
        batch.designs[design][key] = values[design / (factor.is_interval() ? 1 : stride) % values.size()];
    }
    return batch;
  }

 private:
  std::size_t samples() const { return std::max<std::size_t>(definition_.samples, 1); }

  const Definition& definition_;
  std::size_t trials_ = 0;
  bool asked_ = false;
};

}  // namespace

std::unique_ptr<Plan> plan_sweep(const Definition& definition) {
  return std::make_unique<Sweep>(definition);
}

}  // namespace throng::study
