#include "core/bounds/lower_bound.hpp"
#include "core/planners/exact/exhaustive.hpp"
#include "tests/support/brute_force.hpp"
#include "tests/support/problems.hpp"

namespace chromasim::test {
namespace {

void require_proven(const ProblemSpec& spec, std::string_view policy, Cost optimum) {
  INFO(policy << " on " << text_of(spec));
  const Problem problem(spec);
  const Plan result = plan(problem, policy);
  REQUIRE(first_violation(verify(problem, result.schedule)).empty());
  REQUIRE(result.sum == optimum);
  REQUIRE(result.optimal);
}

/// Turns each edge into a resource with a handover, and adds weights and arrivals.
ProblemSpec with_tree_features(ProblemSpec spec, Random& random, Ticks longest) {
  for (Job& job : spec.jobs) {
    job.weight = random.between(1, 5);
    job.arrival = random.chance(0.5) ? random.below(2 * longest) : 0;
  }
  for (const auto& [a, b] : spec.conflicts) {
    const int resource = static_cast<int>(spec.resources.size());
    spec.resources.push_back({"r", random.below(2) * random.below(longest)});
    spec.claims.insert(spec.claims.end(), {{a, resource}, {b, resource}});
  }
  return spec;
}

}  // namespace

TEST_CASE("exact and auto prove the brute-force optimum, and the bound is below it, with every feature") {
  Random random(6);
  int infeasible = 0;
  for (int round = 0; round < 500; ++round) {
    ProblemSpec spec = random_spec(random, {.most_jobs = 5, .longest = 3});
    if (round % 3 == 0) spec.max_wait = random.between(1, 6);
    INFO(text_of(spec));
    const std::optional<Cost> optimum = brute_force_optimum(spec);
    const Analysis analysis{Problem(spec)};
    Budget ample(1000 * steps_per_effort);
    const ExhaustiveSearch unaided = search_exhaustively(analysis, std::nullopt, ample);
    REQUIRE(unaided.complete);
    if (optimum) {
      REQUIRE(sum_completion(analysis.problem(), unaided.better) == *optimum);
      REQUIRE(usual_bound(analysis).sum <= *optimum);
      require_proven(spec, "exact", *optimum);
      require_proven(spec, "auto", *optimum);
    } else {
      ++infeasible;
      const Plan result = plan(analysis.problem(), "exact", {.effort = 20});
      REQUIRE(unaided.better.empty());
      REQUIRE_FALSE(result.optimal);
      REQUIRE_THAT(result.warnings.at(0), Catch::Contains("no schedule can keep max_wait"));
    }
  }
  CHECK(infeasible > 10);
}

TEST_CASE("Lemma 3.1: S(G) <= pSMC <= npSMC <= coSMC, and each step can be strict", "[long]") {
  Random random(7);
  std::array<int, 3> strict{};
  for (int round = 0; round < 100; ++round) {
    ProblemSpec spec = random_spec(random, {.most_jobs = 8, .longest = 5, .all_features = false});
    Cost looser = 0;
    for (const Job& job : spec.jobs) looser += job.length;
    for (const Model model : all_models) {
      const Plan result = plan(Problem(spec).with_model(model), "exact");
      REQUIRE(result.optimal);
      REQUIRE(looser <= result.sum);
      strict.at(static_cast<int>(model)) += looser < result.sum ? 1 : 0;
      looser = result.sum;
    }
  }
  CHECK(std::ranges::min(strict) > 0);
}

TEST_CASE("tree-color is optimal on forests, also with weights, arrivals and handovers") {
  Random random(8);
  for (int round = 0; round < 150; ++round) {
    ProblemSpec spec =
        random_spec(random, {.most_jobs = 5, .longest = 4, .all_features = false, .forest = true});
    spec.model = Model::non_preemptive;
    if (round % 2 == 0) spec = with_tree_features(spec, random, 3);
    require_proven(spec, "tree-color", brute_force_optimum(spec).value());
  }
}

TEST_CASE("tree-color agrees with exact on larger trees, and on huge lengths") {
  Random random(9);
  for (int round = 0; round < 300; ++round) {
    const Ticks longest = round % 3 == 0 ? 1'000'000'000'000 : 12;
    ProblemSpec spec =
        random_spec(random, {.most_jobs = 11, .longest = longest, .all_features = false, .forest = true});
    spec.model = Model::non_preemptive;
    if (round % 2 == 0) spec = with_tree_features(spec, random, longest);
    const Plan reference = plan(Problem(spec), "exact");
    REQUIRE(reference.optimal);
    require_proven(spec, "tree-color", reference.sum);
  }
}

TEST_CASE("tree-color needs no recursion, and agrees with star-color on a wide star") {
  constexpr int count = 60'000;
  ProblemSpec path = spec_of(std::vector<Ticks>(count, 7));
  ProblemSpec star = path;
  Random random(10);
  for (int job = 1; job < count; ++job) {
    path.conflicts.emplace_back(job - 1, job);
    star.conflicts.emplace_back(0, job);
    star.jobs[job].length = random.between(1, 50);
  }
  star.jobs[0].weight = count;
  CHECK(plan(Problem(path), "tree-color").sum == 7 * count * 3 / 2);
  CHECK(plan(Problem(star), "tree-color").sum == plan(Problem(star), "star-color").sum);
}

TEST_CASE("star-color and pstar-color are optimal on weighted stars, wherever the center is listed") {
  Random random(11);
  for (int round = 0; round < 150; ++round) {
    ProblemSpec spec = random_spec(random, {.most_jobs = 5, .longest = 4, .all_features = false});
    spec.conflicts.clear();
    const int center = random.below(static_cast<int>(spec.jobs.size()));
    for (int job = 0; job < std::ssize(spec.jobs); ++job) {
      spec.jobs[job].weight = random.between(1, 3);
      if (job != center) spec.conflicts.emplace_back(center, job);
    }
    require_proven(spec, spec.model == Model::preemptive ? "pstar-color" : "star-color",
                   brute_force_optimum(spec).value());
  }
}

TEST_CASE("a non-preemptive optimum is not called optimal in the preemptive model") {
  const Problem star(
      spec_of({1, 1, 2, 1, 5, 1}, {{0, 1}, {0, 2}, {0, 3}, {0, 4}, {0, 5}}, Model::preemptive));
  for (const char* policy : {"star-color", "tree-color"}) {
    const Plan result = plan(star, policy);
    CHECK(result.sum > plan(star, "pstar-color").sum);
    CHECK_FALSE(result.optimal);
  }
}

TEST_CASE("exact gives its best schedule, not marked optimal, when its budget ends") {
  Random random(12);
  ProblemSpec spec = random_spec(random, {.most_jobs = 60, .longest = 9, .all_features = false});
  for (const Model model : all_models) {
    const Problem problem = Problem(spec).with_model(model);
    const Plan result = plan(problem, "exact", {.effort = 5});
    CHECK(verify(problem, result.schedule).valid);
    CHECK_FALSE(result.optimal);
    CHECK(result.lower_bound < result.sum);
  }
}

TEST_CASE("auto proves a large problem whose components are small or trees") {
  ProblemSpec spec = spec_of(std::vector<Ticks>(1100, 2));
  for (int job = 0; job < 100; ++job) spec.conflicts.emplace_back(job, job / 5 * 5 + (job + 1) % 5);
  for (int job = 101; job < 1100; ++job) spec.conflicts.emplace_back(job - 1, job);
  // A cycle of five takes the colors 1, 1, 2, 2, 3.
  require_proven(spec, "auto", 2 * (20 * 9 + 1500));
}

TEST_CASE("each kind of lower bound is met where it should be") {
  const auto bound_of = [](const ProblemSpec& spec) { return usual_bound(Analysis(Problem(spec))).sum; };
  ProblemSpec spec = spec_of({3, 1, 2, 2, 2});
  SECTION("a clique is one machine") {
    spec.conflicts = {{0, 1}, {1, 2}, {0, 2}};
    CHECK(bound_of(spec) == 1 + 3 + 6 + 2 + 2);
  }
  SECTION("a resource, with its handovers") {
    spec.resources = {{"r", 10}};
    spec.claims = {{0, 0}, {1, 0}, {2, 0}};
    CHECK(bound_of(spec) == 1 + 13 + 26 + 2 + 2);
  }
  SECTION("the machine cap") {
    spec.machine_cap = 2;
    CHECK(bound_of(spec) == 1 + 2 + 3 + 4 + 6);
  }
  SECTION("the independence number") {
    CHECK(bound_of(spec_of({1, 1, 1, 1, 1}, {{0, 1}, {1, 2}, {2, 3}, {3, 4}, {4, 0}})) == 9);
  }
}

}  // namespace chromasim::test
