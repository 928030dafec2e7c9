// The beam search, and how planners stop. How soon they do is measured by `tools/bench.sh stopping`.

#include <thread>

#include "core/planners/greedy.hpp"
#include "core/search/chain_beam.hpp"
#include "tests/support/problems.hpp"

namespace chromasim::test {
namespace {

/// Lanes of cars that all cross each other, with a long clearance.
ProblemSpec lanes_spec(Random& random, int lanes, int cars_in_each) {
  ProblemSpec spec = spec_of(std::vector<Ticks>(lanes * cars_in_each, 2));
  spec.resources = {{"crossing", 5}};
  for (int job = 0; job < lanes * cars_in_each; ++job) {
    spec.claims.push_back({job, 0, job % lanes});
    spec.jobs[job].weight = random.between(1, 3);
    spec.jobs[job].arrival = (job < lanes ? 0 : spec.jobs[job - lanes].arrival) + random.below(4 * lanes);
    if (job >= lanes) spec.after.push_back({job - lanes, job});
  }
  return spec;
}

}  // namespace

TEST_CASE("a wide beam finds the proven optimum of a few short lanes, where first fit does not") {
  Random random(25);
  int missed_by_first_fit = 0;
  for (int trial = 0; trial < 40; ++trial) {
    const ProblemSpec spec = lanes_spec(random, 2 + trial % 2, 3);
    INFO(text_of(spec));
    const Problem problem(spec);
    const Plan best = plan(problem, "exact");
    REQUIRE(best.optimal);
    Budget budget(10 * steps_per_effort);
    const Schedule schedule = plan_chains_by_beam(problem, budget).value();
    REQUIRE(first_violation(verify(problem, schedule)).empty());
    CHECK(sum_completion(problem, schedule) == best.sum);
    missed_by_first_fit += plan(problem, "np-greedy", {.order = Order::arrival}).sum > best.sum ? 1 : 0;
  }
  CHECK(missed_by_first_fit > 20);
}

TEST_CASE("the beam keeps an `after` between two lanes, and comes near the optimum") {
  Random random(29);
  int optimal = 0;
  for (int trial = 0; trial < 40; ++trial) {
    ProblemSpec spec = lanes_spec(random, 3, 3);
    for (const int first : {random.below(3), 3 + random.below(3)})
      spec.after.push_back({first, first + 1 + random.below(2)});
    INFO(text_of(spec));
    const Problem problem(spec);
    Budget budget(10 * steps_per_effort);
    const Schedule schedule = plan_chains_by_beam(problem, budget).value();
    REQUIRE(first_violation(verify(problem, schedule)).empty());
    optimal += sum_completion(problem, schedule) == plan(problem, "exact").sum ? 1 : 0;
  }
  CHECK(optimal >= 36);
}

TEST_CASE("the beam gives up at once on an interrupt or at the time limit, however much effort is left") {
  Random random(26);
  const Problem problem(lanes_spec(random, 4, 100));
  const std::atomic<bool> interrupt = true;
  const PlanOptions options = GENERATE_REF(PlanOptions{.effort = 100'000, .interrupt = &interrupt},
                                           PlanOptions{.time_limit = 0, .effort = 100'000});
  Budget budget(options, Budget::Clock::now(), 0);
  CHECK_FALSE(plan_chains_by_beam(problem, budget).has_value());
  CHECK(budget.spent() < steps_per_effort);
}

TEST_CASE("a time limit ends every planner that has a budget, with a valid schedule") {
  const std::string policy = GENERATE("auto", "search", "exact", "maxis");
  const double time_limit = GENERATE(0.0, 0.05);
  Random random(27);
  ProblemSpec spec = spec_of(std::vector<Ticks>(400, 1));
  for (int edge = 0; edge < 8000; ++edge)
    spec.conflicts.emplace_back(edge % 400, (edge + 1 + random.below(399)) % 400);
  const Problem problem(spec);
  // This effort is weeks of work, and the problem is far from provable: only the clock can end it.
  const Plan result = plan(problem, policy, {.time_limit = time_limit, .effort = 1'000'000'000});
  CHECK(verify(problem, result.schedule).valid);
  CHECK_FALSE(result.optimal);
}

TEST_CASE("first fit that is out of time still gives a valid schedule") {
  const std::atomic<bool> interrupt = true;
  Overtime overtime(Budget({.interrupt = &interrupt}, Budget::Clock::now(), 0));
  while (!overtime.check()) std::this_thread::yield();
  Random random(28);
  int worse = 0;
  for (int trial = 0; trial < 200; ++trial) {
    const Analysis analysis{Problem(random_spec(random, {.most_jobs = 30}))};
    const Problem& problem = analysis.problem();
    const auto fit = [&](Overtime* time) {
      return first_fit(analysis, problem.model(), problem.topological_order(), Placer::Search::thorough,
                       time);
    };
    REQUIRE(first_violation(verify(problem, fit(&overtime))).empty());
    worse += sum_completion(problem, fit(&overtime)) > sum_completion(problem, fit(nullptr)) ? 1 : 0;
  }
  CHECK(worse > 20);
}

TEST_CASE("a budget's parts keep its deadline") {
  const Budget::Clock::time_point long_ago = Budget::Clock::now() - std::chrono::hours(1);
  Budget late({.time_limit = 60}, long_ago, 0);
  CHECK_FALSE(late.has_time_for(0));
  CHECK(late.share(0.5).is_exhausted());
  CHECK(late.with_steps(steps_per_effort).is_exhausted());
  Budget early({.time_limit = 100 * 3600}, long_ago, 0);
  CHECK(early.spend(steps_per_effort));
  CHECK(early.fraction_used() == Approx(0.01).margin(0.005));
}

}  // namespace chromasim::test
