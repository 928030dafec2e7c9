// Every bound and every exact method, forced in turn, against exhaustive search.

#include <map>

#include "core/bounds/strong_bounds.hpp"
#include "core/planners/exact/exhaustive.hpp"
#include "core/planners/thin/thin.hpp"
#include "core/portfolio/auto.hpp"
#include "tests/support/brute_force.hpp"
#include "tests/support/problems.hpp"

namespace chromasim::test {
namespace {

constexpr Steps ample_steps = 1000 * steps_per_effort;

ProblemSpec on_one_lock(Random& random, ProblemSpec spec) {
  const int lock = count_of(spec.resources);
  spec.resources.push_back({"lock", random.below(2) * random.between(1, 2)});
  for (JobIndex job = 0; job < count_of(spec.jobs); ++job) spec.claims.push_back({job, lock});
  return spec;
}

ProblemSpec with_arrivals(Random& random, ProblemSpec spec, Ticks last) {
  for (Job& job : spec.jobs) job.arrival = random.between(0, last);
  return spec;
}

/// Tiny with bundles, and otherwise also larger, longer, or of the kind that some method is made for.
ProblemSpec problem_to_bound(Random& random) {
  const int kind = random.below(8);
  const std::array<Shape, 8> shapes{
      {{4, 3}, {4, 3}, {6, 3}, {6, 40}, {7, 6, false}, {9, 1, false}, {7, 3, false, true}, {7, 3, false}}};
  ProblemSpec spec = random_spec(random, shapes.at(kind));
  if (shapes.at(kind).longest > 3 && spec.model == Model::preemptive) spec.model = Model::non_preemptive;
  if (kind == 0) spec = with_bundles(random, spec);
  if (kind == 4 || (kind > 5 && random.chance(0.3))) spec = with_arrivals(random, spec, kind == 4 ? 15 : 3);
  if (kind == 4 && random.chance(0.5)) spec.conflicts.clear();
  if (kind < 5 && (random.chance(0.15) || spec.conflicts.empty())) spec = on_one_lock(random, spec);
  if (kind != 5 && random.chance(0.15)) spec = with_weightless_jobs(random, spec);
  if (random.chance(0.25)) spec.max_wait = random.between(1, 3 * shapes.at(kind).longest);
  return spec;
}

struct Optimum {
  Cost sum = 0;
  Schedule schedule;  ///< Empty if brute force found it.
};

/// Past four jobs it is the branch and bound, which another test holds to brute force.
std::optional<Optimum> optimum_of(const ProblemSpec& spec, const Analysis& analysis) {
  if (spec.jobs.size() <= 4 && analysis.features().longest <= 3) {
    const std::optional<Cost> sum = brute_force_optimum(spec);
    return sum ? std::optional(Optimum{*sum}) : std::nullopt;
  }
  Budget ample(100 * ample_steps);
  const ExhaustiveSearch search = search_exhaustively(analysis, std::nullopt, ample);
  REQUIRE(search.complete);
  if (search.better.empty()) return std::nullopt;
  return Optimum{sum_completion(analysis.problem(), search.better), search.better};
}

/// By method: how often it met the optimum where the quick bounds did not.
using Successes = std::map<std::string_view, int>;

void check_strong_bounds(const Analysis& analysis, const Optimum& optimum, Random& random,
                         Successes& successes) {
  const Problem& problem = analysis.problem();
  const bool is_guided_well = !optimum.schedule.empty() && random.chance(0.5);
  const Schedule guide = is_guided_well ? optimum.schedule : plan(problem, "co-greedy").schedule;
  Score score = score_of(problem, guide);
  score.sum = 2 * score.sum + 10;  // So that no method stops on reaching it.
  const BoundRequest request{analysis, guide, score};
  const Cost quick = usual_bound(analysis).sum;
  REQUIRE(quick <= optimum.sum);
  for (const BoundMethod& method : bound_methods()) {
    if (!method.suits(request, ample_steps)) continue;
    INFO(method.name);
    // From too little for anything to enough for all, since a method must be right wherever it is stopped.
    const Steps steps = Steps{1000} << random.below(10);
    const int parts = method.prove_part != nullptr ? 1 + random.below(2) : 1;
    Cost bound = 0;
    for (int part = 0; part < parts; ++part) {
      Budget budget(steps);
      bound += method.prove != nullptr ? method.prove(request, budget)
                                       : method.prove_part(request, part, parts, budget);
    }
    REQUIRE(bound <= optimum.sum);
    if (bound == optimum.sum && quick < bound) ++successes[method.name];
  }
}

void check_thin_method(const Analysis& analysis, const Optimum& optimum, Random& random,
                       Successes& successes) {
  Budget budget(Steps{10'000} << random.below(10));
  const ThinResult result = solve_thin(analysis, budget);
  INFO(result.method);
  REQUIRE(result.lower_bound <= optimum.sum);
  if (result.best.empty()) return;
  const Verdict verdict = verify(analysis.problem(), result.best);
  if (broken_rules(verdict) == std::set{Rule::max_wait}) return;
  REQUIRE(first_violation(verdict).empty());
  REQUIRE(sum_completion(analysis.problem(), result.best) == optimum.sum);
  REQUIRE(result.lower_bound == optimum.sum);
  ++successes[result.method];
}

void check_planners(const Analysis& analysis, const Optimum& optimum, Random& random) {
  const PlanOptions options{.effort = 1 + random.below(2), .threads = 1};
  if (random.chance(0.3)) {
    REQUIRE(strongest_bound(analysis, options).sum <= optimum.sum);
    return;
  }
  const Plan result = plan(analysis.problem(), random.chance(0.5) ? "auto" : "search", options);
  REQUIRE(result.lower_bound <= optimum.sum);
  REQUIRE((!result.optimal || result.sum == optimum.sum));
  REQUIRE_FALSE(result.bound_method.empty());
}

void check_bounds_on(int count, std::uint64_t seed) {
  Random random(seed);
  Successes successes;
  for (int checked = 0; checked < count;) {
    const ProblemSpec spec = problem_to_bound(random);
    INFO(text_of(spec));
    const Analysis analysis{Problem(spec)};
    const std::optional<Optimum> optimum = optimum_of(spec, analysis);
    if (!optimum) continue;
    check_strong_bounds(analysis, *optimum, random, successes);
    check_thin_method(analysis, *optimum, random, successes);
    check_planners(analysis, *optimum, random);
    ++checked;
  }
  for (const std::string_view method : {"class search", "elimination", "windows", "clique prices",
                                        "set prices", "color sets", "round lengths"}) {
    INFO(method);
    CHECK(successes[method] >= count / 400);
  }
}

ProblemSpec queue_of(int count, Random& random) {
  ProblemSpec spec = spec_of(std::vector<Ticks>(count, 1));
  Ticks now = 0;
  for (Job& job : spec.jobs) {
    now += random.between(0, 14);
    job.arrival = now;
    job.length = random.between(1, 9);
  }
  return spec;
}

}  // namespace

TEST_CASE("no bound passes the optimum, and no optimum that is claimed is false") {
  check_bounds_on(2000, 14);
}

TEST_CASE("the same holds on 100,000 more problems", "[.thorough][bounds]") {
  check_bounds_on(100'000 / 4, GENERATE(1, 2, 3, 4));
}

TEST_CASE("windows add up to the optimum along a timeline far longer than one of them") {
  // Bursts that lie too far apart to meet, each small enough for exhaustive search.
  Random random(3);
  ProblemSpec whole{.resources = {{"a", 2}, {"b", 0}}};
  Cost optimum = 0;
  for (int burst = 0; burst < 100; ++burst) {
    ProblemSpec spec{.resources = whole.resources};
    for (int job = 0; job < 7; ++job) {
      spec.jobs.push_back({"j", random.between(1, 5), 100 * burst + random.below(8), random.between(1, 3)});
      spec.claims.push_back({job, 0, random.below(3)});
      if (random.chance(0.3)) spec.claims.push_back({job, 1});
    }
    optimum += optimum_of(spec, Analysis(Problem(spec))).value().sum;
    for (Claim claim : spec.claims) {
      claim.job += count_of(whole.jobs);
      whole.claims.push_back(claim);
    }
    whole.jobs.insert(whole.jobs.end(), spec.jobs.begin(), spec.jobs.end());
  }
  const ProvenBound bound = strongest_bound(Analysis(Problem(whole)), {.effort = 200});
  CHECK(bound.sum == optimum);
  CHECK(bound.method == "windows");
}

TEST_CASE("a bound that is cut short stays below a known schedule, and rises with the effort", "[threads]") {
  Random random(5);
  const Problem problem(on_one_lock(random, queue_of(600, random)));
  const Analysis analysis(problem);
  const Cost known = plan(problem, "search", {.effort = 50}).sum;
  const Cost hasty = strongest_bound(analysis, {.effort = 40}).sum;
  const Cost patient = strongest_bound(analysis, {.effort = 400, .threads = 1}).sum;
  CHECK(usual_bound(analysis).sum <= hasty);
  CHECK(hasty < patient);
  CHECK(patient <= known);
  CHECK(strongest_bound(analysis, {.effort = 400, .threads = 2}).sum == patient);
}

}  // namespace chromasim::test
