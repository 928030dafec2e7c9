// Recognising graph classes, and the planners that are made for them.

#include "core/graph/analysis.hpp"
#include "core/planners/thin/thin.hpp"
#include "tests/support/problems.hpp"

namespace chromasim::test {
namespace {

using EdgeList = std::vector<std::pair<int, int>>;

ProblemSpec unit_jobs(int count, EdgeList edges) {
  return spec_of(std::vector<Ticks>(count, 1), std::move(edges));
}

/// Numbered at random. With equal widths, none lies within another.
ProblemSpec random_intervals(Random& random, int count, bool equal_widths) {
  std::vector<std::pair<int, int>> intervals;
  EdgeList edges;
  for (int job = 0; job < count; ++job) {
    const int left = random.below(3 * count);
    const int right = left + (equal_widths ? 7 : random.below(1 + random.below(30)));
    for (int other = 0; other < job; ++other) {
      if (left <= intervals[other].second && intervals[other].first <= right) edges.emplace_back(job, other);
    }
    intervals.emplace_back(left, right);
  }
  return unit_jobs(count, edges);
}

/// The definitions, tried on every order of the vertices.
Chordality by_every_order(const Problem& problem) {
  const auto meet = [&](int a, int b) { return conflict_gap(problem, a, b).has_value(); };
  Chordality found;
  std::vector<int> order = indices(problem.job_count());
  do {
    bool chordal = true;
    bool interval = true;
    bool proper = true;
    for (std::size_t c = 0; c < order.size() && chordal; ++c) {
      for (std::size_t b = 0; b < c; ++b) {
        for (std::size_t a = 0; a < b; ++a) {
          if (!meet(order[a], order[c])) continue;
          const bool near_pair = meet(order[a], order[b]);
          const bool far_pair = meet(order[b], order[c]);
          chordal = chordal && (near_pair || !far_pair);
          interval = interval && near_pair;
          proper = proper && near_pair && far_pair;
        }
      }
    }
    found = {found.chordal || chordal, found.interval || interval, found.proper_interval || proper};
  } while (!found.proper_interval && std::next_permutation(order.begin(), order.end()));
  return found;
}

Cost proven_optimum(const Problem& problem) {
  const Plan best = plan(problem, "exact");
  REQUIRE(best.optimal);
  return best.sum;
}

}  // namespace

TEST_CASE("a graph's class is the one that its definition gives") {
  Random random(21);
  std::set<std::array<bool, 3>> kinds_met;
  for (int round = 0; round < 200; ++round) {
    const ProblemSpec spec = random_spec(random, {.most_jobs = 6, .longest = 1, .all_features = false});
    INFO(text_of(spec));
    const Analysis analysis{Problem(spec)};
    const Chordality expected = by_every_order(analysis.problem());
    const std::array kind{expected.chordal, expected.interval, expected.proper_interval};
    const Chordality& found = analysis.chordality();
    REQUIRE(std::array{found.chordal, found.interval, found.proper_interval} == kind);
    kinds_met.insert(kind);
  }
  CHECK(kinds_met.size() >= 3);
  // A triangle with a tail at each corner has no interval model.
  CHECK(Analysis(Problem(unit_jobs(6, {{0, 1}, {1, 2}, {0, 2}, {0, 3}, {1, 4}, {2, 5}}))).class_name() ==
        "chordal");
  CHECK(Analysis(Problem(unit_jobs(5, {{0, 1}, {1, 2}, {0, 2}, {0, 3}, {0, 4}}))).class_name() == "interval");
  CHECK(Analysis(Problem(unit_jobs(4, {{0, 1}, {1, 2}, {0, 2}, {0, 3}}))).class_name() == "proper interval");
}

TEST_CASE("interval-color is below twice its own bound, and optimal on proper intervals") {
  Random random(22);
  int not_optimal = 0;
  for (int round = 0; round < 300; ++round) {
    const bool is_proper = round % 3 == 0;
    const int count = round % 2 == 0 ? 13 : 150;
    const ProblemSpec spec = random_intervals(random, count, is_proper);
    INFO(text_of(spec));
    const Problem problem(spec);
    const Plan result = plan(problem, "interval-color", {.time_limit = 0});
    REQUIRE(first_violation(verify(problem, result.schedule)).empty());
    REQUIRE(result.sum < 2 * result.lower_bound);
    if (is_proper) REQUIRE((result.optimal && result.guarantee == "optimal"));
    if (count == 13) REQUIRE(result.lower_bound <= proven_optimum(problem));
    if (!result.optimal) ++not_optimal;
  }
  CHECK(not_optimal > 10);
}

TEST_CASE("bipartite-color is within 27/26 of its own bound") {
  Random random(23);
  int greedy_misses = 0;
  for (int round = 0; round < 300; ++round) {
    const int count = round % 2 == 0 ? 14 : 120;
    EdgeList edges;
    for (int edge = random.between(count / 2, 2 * count); edge > 0; --edge) {
      const int reach = 1 + random.below(count / 2);  // So that some jobs have many rivals.
      edges.emplace_back(2 * random.below(reach), 2 * random.below(count / 2) + 1);
    }
    const ProblemSpec spec = unit_jobs(count, edges);
    INFO(text_of(spec));
    const Problem problem(spec);
    const Plan result = plan(problem, "bipartite-color", {.time_limit = 0});
    REQUIRE(first_violation(verify(problem, result.schedule)).empty());
    REQUIRE(26 * result.sum <= 27 * result.lower_bound);
    if (count == 14) REQUIRE(result.lower_bound <= proven_optimum(problem));
    if (26 * plan(problem, "np-greedy", {.time_limit = 0}).sum > 27 * result.sum) ++greedy_misses;
  }
  CHECK(greedy_misses > 100);
}

TEST_CASE("elimination gives a large tree the sum that tree-color does") {
  Random random(24);
  for (int round = 0; round < 10; ++round) {
    ProblemSpec spec =
        random_spec(random, {.most_jobs = 400, .longest = 9, .all_features = false, .forest = true});
    spec.model = Model::non_preemptive;
    for (Job& job : spec.jobs) job = {job.id, job.length, random.below(6), random.between(1, 5)};
    const Analysis analysis{Problem(spec)};
    Budget budget(1000 * steps_per_effort);
    CHECK(sum_completion(analysis.problem(), solve_thin(analysis, budget).best) ==
          plan(analysis.problem(), "tree-color").sum);
  }
}

TEST_CASE("auto proves a long cycle, and a long path in the other models") {
  Random random(25);
  const Model model = GENERATE(from_range(all_models));
  ProblemSpec spec = unit_jobs(201, {});
  spec.model = model;
  for (Job& job : spec.jobs) job.length = random.between(1, 3);
  for (int job = 1; job < 201; ++job) spec.conflicts.emplace_back(job - 1, job);
  if (model == Model::non_preemptive) spec.conflicts.emplace_back(200, 0);
  const Problem problem(spec);
  const Plan result = plan(problem);
  CHECK(first_violation(verify(problem, result.schedule)).empty());
  CHECK(result.optimal);
  CHECK(result.sum <= plan(problem, "search", {.effort = 50}).sum);
}

}  // namespace chromasim::test
