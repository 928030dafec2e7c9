#include "core/placing/free_times.hpp"
#include "core/policies/policy_table.hpp"
#include "tests/support/problems.hpp"

namespace chromasim::test {

TEST_CASE("p-greedy takes the smallest free colors and np-greedy the first gap that fits") {
  // c conflicts only with b, which a pushes to [1, 3).
  const Problem problem(spec_of({1, 2, 2}, {{0, 1}, {1, 2}}, Model::preemptive));
  CHECK(plan(problem, "p-greedy").sum == 1 + 3 + 4);
  CHECK(plan(problem, "np-greedy").sum == 1 + 3 + 5);
}

TEST_CASE("the order decides who goes first") {
  const Problem star(spec_of({1, 2, 2, 2}, {{0, 1}, {0, 2}, {0, 3}}));
  CHECK(plan(star, "np-greedy", {.order = Order::degree}).sum == 2 + 2 + 2 + 3);
  CHECK(plan(star, "np-greedy", {.order = Order::shortest}).sum == 1 + 3 + 3 + 3);
  std::set<Cost> random_sums;
  for (std::uint64_t seed = 0; seed < 20; ++seed)
    random_sums.insert(plan(star, "np-greedy", {.order = Order::random, .seed = seed}).sum);
  CHECK(random_sums.size() == 2);
}

TEST_CASE("every planner that applies gives a valid schedule of a random problem") {
  Random random(3);
  for (int round = 0; round < 300; ++round) {
    const ProblemSpec spec = random_spec(random, {.most_jobs = 24, .longest = 6});
    const Analysis analysis{Problem(spec)};
    for (const PolicyDefinition& policy : policy_table()) {
      if (policy.plan == nullptr || objection_to(policy, analysis)) continue;
      INFO(policy.name << " on " << text_of(spec));
      const Plan result =
          plan(analysis.problem(), policy.name, {.order = static_cast<Order>(round % 6), .effort = 1});
      const Verdict verdict = verify(analysis.problem(), result.schedule);
      REQUIRE(first_violation(verdict).empty());
      REQUIRE(verdict.metrics.sum_completion == static_cast<double>(result.sum));
    }
  }
}

TEST_CASE("a policy that does not apply says why and names one that does") {
  CHECK_THROWS_WITH(plan(Problem(spec_of({1})), "p-greedy"),
                    Catch::Contains("the model is non-preemptive. Use np-greedy"));
  CHECK_THROWS_WITH(plan(Problem(spec_of({1})), "np-gredy"), Catch::Contains("did you mean 'np-greedy'"));
}

TEST_CASE("jobs on one lock are planned without listing their pairs") {
  constexpr int count = 6000;
  ProblemSpec spec = spec_of(std::vector<Ticks>(count, 1));
  spec.resources = {{"lock"}};
  for (int job = 0; job < count; ++job) spec.claims.push_back({job, 0});
  CHECK_FALSE(Analysis(Problem(spec)).has_graph());
  for (const Model model : all_models)
    CHECK(plan(Problem(spec).with_model(model), "auto", {.effort = 10}).sum == Cost{count} * (count + 1) / 2);
}

TEST_CASE("free times agree with a table of every tick") {
  constexpr Ticks horizon = 6000;
  Random random(4);
  FreeTimes free;
  std::vector<bool> blocked(2 * horizon);
  for (int round = 0; round < 1500; ++round) {
    const Ticks start = random.below(horizon);
    const Ticks end = start + (round % 300 == 299 ? 700 : random.between(1, 3));
    free.block({start, end});
    std::fill(blocked.begin() + start, blocked.begin() + end, true);
    const Ticks from = random.below(horizon);
    const Ticks length = random.between(1, 25);
    REQUIRE(free.first_gap(from, length).start ==
            std::search_n(blocked.begin() + from, blocked.end(), length, false) - blocked.begin());
  }
}

}  // namespace chromasim::test
