#include "core/model/score.hpp"
#include "core/planners/greedy.hpp"
#include "core/planners/job_order.hpp"
#include "core/search/breeding.hpp"
#include "core/search/crossover.hpp"
#include "core/search/ejection/ejection.hpp"
#include "core/search/methods.hpp"
#include "core/search/regrowth.hpp"
#include "tests/support/problems.hpp"

namespace chromasim::test {
namespace {

Cost least_greedy_sum(const Problem& problem) {
  const char* policy = std::array{"p-greedy", "np-greedy", "co-greedy"}.at(static_cast<int>(problem.model()));
  Cost least = plan(problem, policy).sum;
  for (const Order order : {Order::shortest, Order::degree, Order::random, Order::ratio, Order::arrival}) {
    least = std::min(least, plan(problem, policy, {.order = order}).sum);
  }
  return least;
}

ProblemSpec sparse_spec(Random& random, int count, Ticks longest) {
  ProblemSpec spec = spec_of(std::vector<Ticks>(count, 1));
  for (int job = 0; job < count; ++job) {
    spec.jobs[job].length = random.between(1, longest);
    for (int edge = 0; edge < 4; ++edge)
      spec.conflicts.emplace_back(job, (job + 1 + random.below(count - 1)) % count);
  }
  return spec;
}

/// Jobs that keep arriving at a few machines and locks.
ProblemSpec crowded_spec(Random& random, int count) {
  ProblemSpec spec = spec_of(std::vector<Ticks>(count, 1));
  spec.resources.resize(5);
  spec.machine_cap = 3;
  for (int job = 0; job < count; ++job) {
    spec.jobs[job] = {"j", random.between(1, 20), random.below(Ticks{5} * count), random.between(1, 3)};
    spec.claims.push_back({job, random.below(5), random.below(2) - 1});
  }
  return spec;
}

}  // namespace

TEST_CASE("search finds the optimum of small problems with every feature, max_wait first") {
  Random random(17);
  for (int round = 0; round < 200; ++round) {
    ProblemSpec spec = random_spec(random, {.most_jobs = 7, .longest = 4, .all_features = round % 4 != 0});
    if (round % 3 == 0) spec.max_wait = random.between(4, 12);
    const Problem problem(spec);
    const Plan best = plan(problem, "exact", {.effort = 50});
    if (!best.optimal) continue;
    INFO(text_of(spec));
    const Plan found = plan(problem, "search", {.effort = 10});
    REQUIRE(first_violation(verify(problem, found.schedule)).empty());
    REQUIRE(found.sum == best.sum);
  }
}

TEST_CASE("ejection on a dense graph, which tallies rivals, gains and stays valid") {
  Random random(19);
  for (int round = 0; round < 40; ++round) {
    const int count = round % 4 < 2 ? 45 : 90;
    ProblemSpec spec = sparse_spec(random, count, round % 3 == 0 ? 12 : 3);
    spec.model = round % 2 == 0 ? Model::preemptive : Model::non_preemptive;
    for (int job = 1; job < count; ++job) {
      spec.jobs[job].arrival = random.below(3);
      for (int edge = 0; edge < 12; ++edge) spec.conflicts.emplace_back(job, random.below(job));
      if (round % 5 == 0 && random.chance(0.1)) spec.after.emplace_back(random.below(job), job);
    }
    INFO(text_of(spec));
    const Analysis analysis{Problem(spec)};
    const Schedule start = first_fit(analysis, spec.model, ordered_jobs(analysis, Order::random, round));
    Budget budget(2'000'000);
    const Schedule end =
        search::anneal_by_ejection(search::Instance(analysis, start), start, 0.7, random, budget);
    REQUIRE(first_violation(verify(analysis.problem(), end)).empty());
    REQUIRE(sum_completion(analysis.problem(), end) < sum_completion(analysis.problem(), start));
  }
}

TEST_CASE("every walk and crossover gives a valid schedule, however hot") {
  Random random(18);
  for (int round = 0; round < 240; ++round) {
    const ProblemSpec spec = random_spec(random, {.most_jobs = round % 10 == 0 ? 140 : 25,
                                                  .longest = round % 3 == 0 ? 1000 : 6,
                                                  .all_features = round % 5 != 1});
    INFO(text_of(spec));
    const Analysis analysis{Problem(spec)};
    const auto require_valid = [&](const Schedule& schedule) {
      REQUIRE(first_violation(verify(analysis.problem(), schedule)).empty());
    };
    const Schedule start = first_fit(analysis, spec.model, ordered_jobs(analysis, Order::random, round));
    Budget budget(steps_per_effort / 2);
    Schedule other = start;
    for (const search::Walk& walk : search::walks_for(analysis, start)) {
      Budget own = budget;
      require_valid(other = walk(start, 3, random, own));
    }
    require_valid(search::splice(analysis, start, other, random));
    require_valid(search::interleave_best_groups(analysis, start, other, random));
    if (search::suits_regrowth(analysis))
      require_valid(search::regrow(analysis, search::BitGraph(analysis.graph().adjacency), other,
                                   random.pick(other).start, random, budget));
  }
}

TEST_CASE("search beats every greedy order on large problems, with the same bytes on any number of threads",
          "[threads][long]") {
  Random random(19);
  const int shape = GENERATE(0, 1, 2, 3);
  const ProblemSpec spec = shape == 0   ? sparse_spec(random, 150, 1)
                           : shape == 1 ? sparse_spec(random, 2000, 1'000'000)
                           : shape == 2 ? sparse_spec(random, 40, 9)
                                        : crowded_spec(random, 1500);
  for (const Model model : all_models) {
    INFO("shape " << shape << ", " << model_name(model));
    const Problem problem = Problem(spec).with_model(model);
    const Plan alone = plan(problem, "search", {.effort = 40, .threads = 1});
    CHECK(first_violation(verify(problem, alone.schedule)).empty());
    CHECK(alone.sum < least_greedy_sum(problem));
    CHECK(plan(problem, "search", {.effort = 40, .threads = 3}).schedule == alone.schedule);
  }
}

TEST_CASE("breeding gives the same bytes on any number of threads", "[threads]") {
  constexpr std::int64_t effort = 250;
  Random random(24);
  const Problem problem = Problem(sparse_spec(random, 80, 40)).with_model(GENERATE(from_range(all_models)));
  REQUIRE(search::suits_breeding(problem, Budget(effort * steps_per_effort * 95 / 100)));
  const Plan alone = plan(problem, "search", {.effort = effort, .threads = 1});
  CHECK(plan(problem, "search", {.effort = effort, .threads = 3}).schedule == alone.schedule);
}

TEST_CASE("search recovers a planted coloring", "[threads]") {
  Random random(20);
  ProblemSpec spec = spec_of(std::vector<Ticks>(120, 3));
  for (int a = 0; a < 120; ++a) {
    for (int b = 0; b < a; ++b) {
      if (a % 6 != b % 6 && random.chance(0.45)) spec.conflicts.emplace_back(a, b);
    }
  }
  CHECK(plan(Problem(spec), "search", {.effort = 30}).sum == 3 * 20 * (1 + 2 + 3 + 4 + 5 + 6));
}

TEST_CASE("search stops on an interrupt, and reports a sum that only falls") {
  Random random(21);
  const Problem problem(sparse_spec(random, 100, 9));
  std::atomic<bool> interrupt = false;
  std::vector<Cost> sums;
  const auto watch = [&](const Progress& progress) {
    sums.push_back(progress.sum);
    interrupt = sums.size() > 4;
  };
  const Plan result =
      plan(problem, "search", {.effort = 1'000'000'000, .interrupt = &interrupt, .on_progress = watch});
  CHECK(std::ranges::is_sorted(sums, std::greater<>()));
  CHECK(result.sum == sums.back());
}

TEST_CASE("search withdraws its guarantee unless it has tried every greedy order in full") {
  Random random(22);
  ProblemSpec spec = sparse_spec(random, 200, 9);
  if (GENERATE(false, true)) {
    const auto crosses_the_middle = [](const auto& pair) {
      return (pair.first < 100) != (pair.second < 100);
    };
    std::erase_if(spec.conflicts, crosses_the_middle);
  }
  const Problem problem(spec);
  const std::atomic<bool> interrupt = true;
  CHECK(plan(problem, "search", {.effort = 1}).guarantee == "no worse than any greedy order or online rule");
  CHECK_THAT(plan(problem, "search", {.effort = 1, .interrupt = &interrupt}).guarantee,
             Catch::StartsWith("none; it was stopped"));
}

TEST_CASE("search claims no guarantee from a hasty greedy start") {
  Random random(23);
  CHECK_THAT(plan(Problem(crowded_spec(random, 20'001)), "search", {.effort = 1}).guarantee,
             Catch::Contains("may miss holes"));
}

}  // namespace chromasim::test
