#include "engine/sorter.h"

#include <gtest/gtest.h>

#include "base/random.h"

namespace throng::test {
namespace {

using Key = Sorter::Key;

// Each agent carries its key as its x, and its id in every other column.
void add_agents(Crowd& crowd, std::uint32_t count, std::uint32_t& created, Random& random) {
  for (std::uint32_t i = 0; i < count; ++i) {
    const Slot slot = crowd.size();
    crowd.resize(slot + 1);
    crowd.person[slot] = {.id = ++created};
    crowd.position[slot] = {static_cast<double>(1000 + random.bits() % 3000), static_cast<double>(created)};
    crowd.velocity[slot].x = created;
    crowd.wayfinding[slot].door = created;
    std::ranges::fill(crowd.traits_of(slot), static_cast<float>(created));
  }
}

class Sorting : public ::testing::TestWithParam<std::tuple<int, std::size_t>> {};

TEST_P(Sorting, AgreesWithAStableSortWhateverHappensToTheCrowd) {
  Workers workers(std::get<0>(GetParam()));
  Crowd crowd{.trait_count = std::get<1>(GetParam()), .finds_ways = true};
  Random random(3, 0, Purpose::Probe);
  Sorter sorter;
  std::vector<Key> keys;
  std::uint32_t created = 0;
  const auto key_of = [&](Slot slot) {
    return crowd.person[slot].presence == Presence::Arrived ? Sorter::gone
                                                            : static_cast<Key>(crowd.position[slot].x);
  };

  struct Round {
    std::uint32_t newcomers;
    double leaving, moving, jumping;  // shares
  };
  for (const Round round : std::vector<Round>{{0, 0, 0, 0},
                                              {9000, 0.1, 0, 0},
                                              {0, 0, 0.2, 0.03},
                                              {50, 0.01, 0.2, 0.03},
                                              {0, 0, 0, 0},
                                              {0, 0, 1, 0},
                                              {3000, 0, 0, 1},
                                              {0, 0.9, 0.2, 0},
                                              {6000, 0.1, 0.2, 0.03},
                                              {0, 1, 0, 0},
                                              {3, 0, 0, 0}}) {
    add_agents(crowd, round.newcomers, created, random);
    std::vector<std::tuple<Key, bool, Slot, std::uint32_t>> expected;
    for (Slot slot = 0; slot < crowd.size(); ++slot) {
      if (random.uniform() < round.moving) crowd.position[slot].x += std::floor(random.uniform(-3, 4));
      if (random.uniform() < round.jumping) crowd.position[slot].x += std::floor(random.uniform(-100, 900));
      if (random.uniform() < round.leaving) crowd.person[slot].presence = Presence::Arrived;
      const bool moved = slot >= keys.size() || keys[slot] != key_of(slot);
      if (key_of(slot) != Sorter::gone)
        expected.emplace_back(key_of(slot), moved, slot, crowd.person[slot].id);
    }
    std::ranges::sort(expected);

    const auto find_keys = [&](Span agents, Key* out) {
      for (Slot slot = agents.begin; slot < agents.end; ++slot) *out++ = key_of(slot);
    };
    sorter.sort(crowd, keys, find_keys, workers);
    ASSERT_EQ(crowd.size(), expected.size());
    ASSERT_EQ(keys.size(), expected.size());
    for (Slot slot = 0; slot < crowd.size(); ++slot) {
      const auto [key, moved, from, id] = expected[slot];
      ASSERT_EQ(crowd.person[slot].id, id) << "slot " << slot;
      ASSERT_EQ(keys[slot], key);
      ASSERT_EQ(crowd.position[slot], (Vec2{static_cast<double>(key), static_cast<double>(id)}));
      ASSERT_EQ(crowd.previous[slot], crowd.position[slot]);
      ASSERT_EQ(crowd.velocity[slot].x, id);
      ASSERT_EQ(crowd.wayfinding[slot].door, id);
      ASSERT_EQ(crowd.person[slot].presence, Presence::Present);
      for (const float trait : crowd.traits_of(slot)) ASSERT_EQ(trait, id);
    }
  }
}

INSTANTIATE_TEST_SUITE_P(ThreadsAndTraits, Sorting,
                         ::testing::Values(std::tuple(1, 0), std::tuple(2, 1), std::tuple(2, 3),
                                           std::tuple(1, 4)));

}  // namespace
}  // namespace throng::test
