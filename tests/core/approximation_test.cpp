#include "core/graph/analysis.hpp"
#include "core/graph/independent_set/independent_set.hpp"
#include "core/graph/independent_set/methods.hpp"
#include "tests/support/brute_force.hpp"
#include "tests/support/problems.hpp"

namespace chromasim::test {
namespace {

int brute_force_independence(const Graph& graph, unsigned left) {
  if (left == 0) return 0;
  const int vertex = std::countr_zero(left);
  const unsigned others = left & (left - 1);
  unsigned compatible = others;
  for (const int neighbour : graph[vertex]) compatible &= ~(1U << neighbour);
  return std::max(brute_force_independence(graph, others), 1 + brute_force_independence(graph, compatible));
}

bool is_independent(const Graph& graph, const std::vector<int>& vertices) {
  const std::set<int> members(vertices.begin(), vertices.end());
  return members.size() == vertices.size() && std::ranges::none_of(vertices, [&](int vertex) {
           return std::ranges::any_of(graph[vertex],
                                      [&](int neighbour) { return members.contains(neighbour); });
         });
}

}  // namespace

TEST_CASE("the greedy ratios of Theorems 4.1 and 4.2 hold in every order") {
  Random random(13);
  for (int round = 0; round < 120; ++round) {
    ProblemSpec spec = random_spec(random, {.most_jobs = 5, .longest = 4, .all_features = false});
    spec.model = round % 2 == 0 ? Model::preemptive : Model::non_preemptive;
    const Analysis analysis{Problem(spec)};
    const int ratio = (round % 2 == 0 ? 1 : 2) * analysis.shape().max_degree + 1;
    const Plan result = plan(analysis.problem(), round % 2 == 0 ? "p-greedy" : "np-greedy",
                             {.order = static_cast<Order>(round / 2 % 4)});
    REQUIRE(result.sum <= ratio * brute_force_optimum(spec).value());
    REQUIRE_THAT(result.guarantee, Catch::Contains("= " + std::to_string(ratio) + " times"));
  }
}

TEST_CASE("the ratio 4 holds for MaxIS, under a cap, and with pins, on graphs where first fit passes it") {
  const std::string policy = GENERATE("maxis", "bmaxis", "constrained-maxis");
  const int pairs = GENERATE(12, 20, 31);
  // A crown: each even job conflicts with every odd one but its partner. The two sides are the best rounds.
  ProblemSpec spec = spec_of(std::vector<Ticks>(2 * pairs, 1));
  for (int even = 0; even < 2 * pairs; even += 2) {
    for (int odd = 1; odd < 2 * pairs; odd += 2) {
      if (odd != even + 1) spec.conflicts.emplace_back(even, odd);
    }
  }
  if (policy != "maxis") spec.machine_cap = pairs;
  for (int job = 0; job < 2 * pairs && policy == "constrained-maxis"; ++job)
    spec.jobs[job].machine = (job + 1) / 2 % pairs;
  const Problem problem(spec);
  const Cost optimum = 3 * pairs;
  REQUIRE(plan(problem, "np-greedy").sum > 4 * optimum);

  const Plan result = plan(problem, policy);
  CHECK(verify(problem, result.schedule).valid);
  CHECK(result.sum <= 4 * optimum);
  CHECK_THAT(result.guarantee, Catch::StartsWith("within 4"));
}

TEST_CASE("each round of MaxIS is as large as the jobs that are left allow, which is what proves the ratio") {
  Random random(14);
  for (int trial = 0; trial < 150; ++trial) {
    ProblemSpec spec = random_spec(random, {.most_jobs = 18, .longest = 1, .all_features = false});
    const char* policy = std::array{"maxis", "bmaxis", "constrained-maxis"}.at(trial % 3);
    if (trial % 3 > 0) spec.machine_cap = 3 + random.below(4);
    for (Job& job : spec.jobs) job.machine = trial % 3 == 2 ? random.below(*spec.machine_cap) : no_machine;
    INFO(text_of(spec));
    const Analysis analysis{Problem(spec)};
    const Schedule schedule = plan(analysis.problem(), policy).schedule;
    REQUIRE(verify(analysis.problem(), schedule).valid);
    unsigned left = (1U << spec.jobs.size()) - 1;
    for (Ticks round = 0; left != 0; ++round) {
      const int largest = brute_force_independence(analysis.graph().adjacency, left);
      REQUIRE(std::ranges::count(schedule, round, &Slice::start) ==
              std::min(largest, spec.machine_cap.value_or(largest)));
      for (const Slice& slice : schedule) left &= slice.start == round ? ~(1U << slice.job) : ~0U;
    }
  }
}

TEST_CASE("a ratio is claimed only where it is proved") {
  ProblemSpec spec = spec_of({1, 1}, {{0, 1}});
  spec.jobs[0].weight = 2;
  CHECK_THAT(plan(Problem(spec), "np-greedy").guarantee, Catch::StartsWith("none"));
  CHECK_THAT(plan(Problem(spec), "maxis").guarantee, Catch::StartsWith("none"));
  CHECK_THAT(plan(Problem(spec_of({1, 2})), "mmaxis").guarantee, Catch::StartsWith("none"));

  Random random(15);
  ProblemSpec large = spec_of(std::vector<Ticks>(300, 1));
  for (int edge = 0; edge < 3000; ++edge)
    large.conflicts.emplace_back(edge % 300, (edge + 1 + random.below(299)) % 300);
  CHECK_THAT(plan(Problem(large), "maxis", {.effort = 1}).guarantee,
             Catch::StartsWith("none; the budget ended"));
}

TEST_CASE("the independent set is maximum, on forests and bipartite graphs even with no budget") {
  Random random(16);
  for (int round = 0; round < 300; ++round) {
    ProblemSpec spec =
        random_spec(random, {.most_jobs = 20, .all_features = false, .forest = round % 3 == 0});
    if (round % 3 == 1)
      std::erase_if(spec.conflicts,
                    [&](auto edge) { return (edge.first + edge.second) % 2 == 0 || random.chance(0.3); });
    const Analysis analysis{Problem(spec)};
    const Graph& graph = analysis.graph().adjacency;
    const int largest = brute_force_independence(graph, (1U << graph.size()) - 1);
    Budget budget(round % 3 == 2 ? 100 * steps_per_effort : 0);
    const IndependentSet set = largest_independent_set(graph, budget);
    REQUIRE(set.is_maximum);
    REQUIRE(is_independent(graph, set.vertices));
    REQUIRE(count_of(set.vertices) == largest);

    Budget for_swaps(100'000);
    const std::vector<int> by_swaps = improved_independent_set(graph, {}, for_swaps);
    REQUIRE(is_independent(graph, by_swaps));
    REQUIRE(count_of(by_swaps) == largest);
    Budget scant(random.below(20'000));
    REQUIRE(independence_upper_bound(graph, scant) >= largest);
  }
}

}  // namespace chromasim::test
