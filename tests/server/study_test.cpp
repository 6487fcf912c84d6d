#include "study/study.h"

#include <gmock/gmock.h>

#include <set>

#include "study/statistics.h"
#include "support/files.h"

namespace throng::study {
namespace {

using ::testing::ElementsAre;
using ::testing::HasSubstr;
using Point = std::vector<double>;

Definition definition_of(const std::vector<std::string>& factors) {
  Definition definition{.id = "id", .seeds = {1}, .objective = "evacuation_time"};
  for (const std::string& text : factors) definition.factors.push_back(parse_factor(text, {}));
  return definition;
}

// The quantiles of Student's t are from the NIST handbook's table: 2.776, 2.201 and 1.984.
TEST(Statistics, AreThoseOfTheTextbook) {
  const Statistics few = statistics_of({4, 1, 5, 2, 3}).value();
  EXPECT_DOUBLE_EQ(few.mean, 3);
  EXPECT_DOUBLE_EQ(*few.deviation, std::sqrt(2.5));
  EXPECT_DOUBLE_EQ(few.p95, 4.8);
  for (const auto& [count, t] : {std::pair(5, 2.776), {12, 2.201}, {101, 1.984}}) {
    Point values(count);
    values[0] = 1;
    const Statistics many = statistics_of(values).value();
    EXPECT_NEAR((many.confidence->max - many.mean) * std::sqrt(count) / *many.deviation, t, 5e-4);
  }
  EXPECT_FALSE(statistics_of({7})->confidence);
  EXPECT_FALSE(statistics_of({}));
}

TEST(Factors, AreListsRangesOrIntervals) {
  EXPECT_THAT(parse_factor("a=normal(1, 0.2), 3", {}).values, ElementsAre("normal(1, 0.2)", "3"));
  EXPECT_THAT(parse_factor("a=-0.3:0.3:0.3", {}).values, ElementsAre("-0.3", "0", "0.3"));
  EXPECT_THAT(parse_factor("a=3:1:1", {}).values, ElementsAre("3", "2", "1"));
  EXPECT_EQ(parse_factor("a=1..2", {}).at(1.0 / 3), "1.3333");
  EXPECT_EQ(parse_factor("group.n=10:20", {}).at(1), "20");
  const std::vector<NamedParameter> declared = {{"w", 1, {1, 2}, 0.25}};
  EXPECT_EQ(parse_factor("w", declared).at(0.3), "1.25");
  for (const char* bad : {"a", "a=2:1", "a=1:2:0", "a=1:x", "=1", "a="})
    EXPECT_THROW(parse_factor(bad, declared), InputError) << bad;
}

TEST(Sweep, CrossesListsWithALatinHypercube) {
  Definition definition = definition_of({"a=x,y", "u=0:1", "b=1,2,3", "v=10:20"});
  definition.samples = 8;
  const Batch batch = plan_of(definition)->next({}).value();
  EXPECT_EQ(std::set(batch.designs.begin(), batch.designs.end()).size(), 48);
  EXPECT_THAT(batch.designs[47], ElementsAre("y", batch.designs[7][1], "3", batch.designs[7][3]));
  std::vector<int> u;
  std::vector<int> v;
  for (const Design& design : std::span(batch.designs).first(8)) {
    u.push_back(static_cast<int>(8 * parse_number(design[1])));
    v.push_back(static_cast<int>(0.8 * (parse_number(design[3]) - 10)));
  }
  EXPECT_NE(u, v);
  for (const auto& strata : {u, v})
    EXPECT_THAT(strata, ::testing::UnorderedElementsAre(0, 1, 2, 3, 4, 5, 6, 7));
}

Point point_of(const Design& design) {
  Point x(design.size());
  std::ranges::transform(design, x.begin(), [](const std::string& value) { return parse_number(value); });
  return x;
}

/// Returns the winner, and holds the search to its rules on the way.
Point search(Definition definition, std::size_t budget,
             FunctionRef<Score(const Point&, std::uint64_t)> function) {
  definition.budget = budget;
  const std::unique_ptr<Plan> plan = plan_of(definition);
  std::vector<Score> scores;
  std::set<std::uint64_t> seeds;
  Batch last;
  while (const std::optional<Batch> batch = plan->next(scores)) {
    scores.clear();
    for (const std::uint64_t seed : batch->seeds)
      EXPECT_TRUE(seeds.insert(seed).second) << "a seed is used again";
    for (const Design& design : batch->designs) {
      const Point x = point_of(design);
      for (std::size_t i = 0; i < x.size(); ++i) EXPECT_TRUE(definition.factors[i].range.contains(x[i]));
      for (const std::uint64_t seed : batch->seeds) scores.push_back(function(x, seed));
    }
    budget -= scores.size();
    last = *batch;
  }
  EXPECT_EQ(budget, 0);
  EXPECT_TRUE(last.verdict);
  return point_of(last.designs.at(0));
}

auto near(const Point& optimum, double tolerance) {
  return ::testing::Pointwise(::testing::DoubleNear(tolerance), optimum);
}

class Search : public ::testing::TestWithParam<std::uint64_t> {
 protected:
  static Definition over(const std::vector<std::string>& factors, std::size_t seeds = 1) {
    Definition definition = definition_of(factors);
    definition.seeds.assign(seeds, GetParam());
    return definition;
  }
};

TEST_P(Search, FindsTheFloorOfRosenbrocksValley) {
  const auto valley = [](const Point& x, std::uint64_t) {
    return 100 * std::pow(x[1] - x[0] * x[0], 2) + std::pow(1 - x[0], 2);
  };
  EXPECT_THAT(search(over({"x=-2:2", "y=-2:2"}), 1200, valley), near({1, 1}, 0.01));
}

// No search that keeps to the axes would get there: the condition number is 10,000, and the axes are turned.
TEST_P(Search, LearnsTheShapeOfATurnedEllipsoid) {
  const auto ellipsoid = [](const Point& x, std::uint64_t) {
    double sum = 0;
    const double mirrored = 0.4 * (x[0] + x[1] + x[2] + x[3] + x[4] - 5);
    for (int i = 0; i < 5; ++i) sum += std::pow(10, i) * std::pow(x[i] - 1 - mirrored, 2);
    return sum;
  };
  EXPECT_THAT(search(over({5, "x=-4:4"}), 2500, ellipsoid), near(Point(5, 1), 0.02));
}

TEST_P(Search, SeesThroughNoise) {
  const auto bowl = [](const Point& x, std::uint64_t seed) {
    const double shared = Random(seed, 0, Purpose::Probe).normal(0, 100);
    const double own = Random(seed, std::bit_cast<std::uint64_t>(x[0]), Purpose::Probe).normal(0, 0.3);
    return std::pow(x[0] - 2, 2) + std::pow(x[1] + 3, 2) + shared + own;
  };
  EXPECT_THAT(search(over({"x=-5:5", "y=-5:5"}, 4), 1500, bowl), near({2, -3}, 0.5));
}

TEST_P(Search, ClimbsToABoundAndKeepsToSteps) {
  Definition definition = over({"x=0:1", "n=0:40"});
  definition.maximise = true;
  EXPECT_THAT(
      search(definition, 500, [](const Point& x, std::uint64_t) { return 20 * x[0] - std::abs(x[1] - 7.3); }),
      near({1, 7}, 0.005));
}

// The first generation may find nothing that works, and the best lies at the edge of what does.
TEST_P(Search, NeverTakesAFailureForAGoodScore) {
  const Point winner = search(over({"x=0:10"}), 400,
                              [](const Point& x, std::uint64_t) { return x[0] < 9 ? Score() : 50 + x[0]; });
  EXPECT_TRUE((Range{9, 9.01}.contains(winner[0]))) << winner[0];
}

INSTANTIATE_TEST_SUITE_P(Seeds, Search, ::testing::Range<std::uint64_t>(1, 5));

TEST(SearchBudget, MustHoldAGeneration) {
  const auto flat = [](const Point&, std::uint64_t) { return 1.0; };
  EXPECT_THAT(test::input_error_of([&] { search(definition_of({"x=0:1"}), 10, flat); }),
              HasSubstr("--budget of 11 at least"));
  search(definition_of({"x=0:1"}), 11, flat);
}

TEST(Objective, GivesNoScoreForWhatDidNotFinishOrLacksAMetric) {
  Definition definition = definition_of({"w=1,2"});
  definition.objective = "min(t, 99) + 10 * w + k";
  Outcome outcome{.status = "ok", .metrics = {{"t", 5}}, .parameters = {{"k", 100}}};
  EXPECT_EQ(Objective(definition).score({"2"}, outcome), 125);
  outcome.status = "unfinished";
  EXPECT_FALSE(Objective(definition).score({"2"}, outcome));
  definition.count_unfinished = true;
  EXPECT_EQ(Objective(definition).score({"2"}, outcome), 125);
  outcome.metrics[0].second.reset();
  EXPECT_FALSE(Objective(definition).score({"2"}, outcome));
}

TEST(Journal, LosesOnlyTheLineThatAKillTore) {
  const test::Scratch scratch;
  const auto trial = [](std::uint64_t seed) { return Trial{{"a=\"1\"\n", "b=2"}, seed}; };
  {
    Journal journal(scratch.path(), "id", "main");
    for (const std::uint64_t seed : {1, 2})
      journal.add(trial(seed), {.status = "ok", .metrics = {{"t", 0.1 * 3}}});
  }
  const std::string whole = test::read_file(scratch.path("main.jsonl"));
  for (std::size_t size = whole.find('\n') + 1; size + 1 < whole.size(); size += 9) {
    scratch.write("main.jsonl", whole.substr(0, size));
    Journal(scratch.path(), "id", "main").add(trial(3), {.status = "ok"});
    Journal(scratch.path(), "other", "main").add(trial(4), {.status = "ok"});
    Journal(scratch.path(), "id", "main").add(trial(5), {.status = "failed", .retry = true});
    Journal journal(scratch.path(), "id", "main");
    EXPECT_EQ(journal.read_all(), 2);
    EXPECT_EQ(journal.find({{"b=2", "a=\"1\"\n"}, 1})->metric("t"), 0.1 * 3);
    EXPECT_TRUE(journal.has(trial(3)));
  }
}

TEST(TrialRunner, ReusesFieldsWhileTheGeometryStaysAndGetsTheSameResults) {
  const Definition definition = definition_of({});
  ScenarioFiles files(test::source_path("examples/doors.xml"));
  TrialRunner runner(definition, files);
  std::vector<std::size_t> made;
  for (const Trial& trial : {Trial{{"pillar_gap=1"}, 1},
                             {{"pillar_gap=1"}, 2},
                             {{"pillar_gap=1", "time_gap=1"}, 1},
                             {{"pillar_gap=2"}, 1}}) {
    const Outcome outcome = runner.run(trial, 1, {}).value();
    EXPECT_EQ(outcome.status, "ok");
    EXPECT_EQ(outcome.state_hash, TrialRunner(definition, files).run(trial, 1, {})->state_hash);
    made.push_back(runner.fields().made());
  }
  EXPECT_THAT(made, ElementsAre(3, 3, 3, 6)) << "a graph, and a field for each door";
}

}  // namespace
}  // namespace throng::study
