// Weight 0, bundles and machine speeds, against an enumeration that shares no code with the planners.

#include <functional>
#include <map>

#include "chromasim/policy.hpp"
#include "core/bounds/lower_bound.hpp"
#include "core/model/features.hpp"
#include "core/policies/plan.hpp"
#include "core/policies/policy_table.hpp"
#include "tests/support/brute_force.hpp"
#include "tests/support/problems.hpp"

namespace chromasim::test {
namespace {

double objective_of(const ProblemSpec& spec, const std::vector<double>& ends) {
  std::map<int, std::pair<double, double>> end_and_weight;
  for (int job = 0; job < std::ssize(ends); ++job) {
    const bool is_bundled = spec.objective == Objective::bundles && spec.bundle_of_job[job] != no_bundle;
    auto& [end, weight] = end_and_weight[is_bundled ? -1 - spec.bundle_of_job[job] : job];
    end = std::max(end, ends[job]);
    weight = std::max(weight, static_cast<double>(spec.jobs[job].weight));
  }
  double sum = 0;
  for (const auto& [key, counted] : end_and_weight) sum += counted.first * counted.second;
  return sum;
}

/// Without preemption: every order of the jobs, and every machine for each.
double best_of_all_lists(const ProblemSpec& spec, const std::vector<double>& speeds) {
  const Problem problem(spec);
  std::vector<double> ends(spec.jobs.size(), -1);
  std::vector<double> free(speeds.size());
  const std::function<double(int)> best_from = [&](int placed) {
    double best = placed == problem.job_count() ? objective_of(spec, ends) : HUGE_VAL;
    for (JobIndex job = 0; job < problem.job_count(); ++job) {
      if (ends[job] >= 0) continue;
      auto ready = static_cast<double>(spec.jobs[job].arrival);
      for (const JobIndex first : problem.predecessors(job))
        ready = std::max(ready, ends[first] < 0 ? HUGE_VAL : ends[first]);
      for (JobIndex other = 0; other < problem.job_count(); ++other) {
        const std::optional<Ticks> gap = conflict_gap(problem, job, other);
        if (gap && ends[other] >= 0) ready = std::max(ready, ends[other] + static_cast<double>(*gap));
      }
      for (int machine = 0; machine < std::ssize(speeds) && ready < HUGE_VAL; ++machine) {
        const MachineIndex pin = spec.jobs[job].machine;
        const bool is_its_own = spec.machine_cap ? pin == no_machine || pin == machine : machine == job;
        if (!is_its_own) continue;
        const double was_free = free[machine];
        ends[job] = std::max(ready, was_free) + static_cast<double>(spec.jobs[job].length) / speeds[machine];
        free[machine] = ends[job];
        best = std::min(best, best_from(placed + 1));
        free[machine] = was_free;
        ends[job] = -1;
      }
    }
    return best;
  };
  return best_from(0);
}

std::vector<double> random_speeds(Random& random, ProblemSpec& spec) {
  if (!spec.machine_cap) {
    spec.machine_cap = 2 + random.below(2);
    for (Job& job : spec.jobs) job.machine = no_machine;
  }
  std::vector<double> speeds{random.pick(std::array{0.3, 1.5, 2.0})};
  while (std::ssize(speeds) < *spec.machine_cap)
    speeds.push_back(random.pick(std::array{0.5, 1.0, 1.5, 3.0}));
  return speeds;
}

Verdict verdict_with_speeds(const Problem& fine, const Plan& result, const std::vector<double>& speeds) {
  Trace trace{.speeds = speeds, .rounding = 1e-9};
  for (const Slice& slice : result.schedule)
    trace.slices.push_back(
        {slice.job, fine.units().seconds(slice.start), fine.units().seconds(slice.end), slice.machine});
  return verify(fine, trace);
}

}  // namespace

TEST_CASE("with jobs of weight 0, every planner is valid and no claim of an optimum is false") {
  Random random(81);
  for (int round = 0; round < 250; ++round) {
    const Shape shape{.most_jobs = 5, .longest = 3, .all_features = round % 2 == 0, .forest = round % 3 == 0};
    const ProblemSpec spec = with_weightless_jobs(random, random_spec(random, shape));
    const Analysis analysis{Problem(spec)};
    const Cost optimum = brute_force_optimum(spec).value();
    for (const PolicyDefinition& policy : policy_table()) {
      if (policy.plan == nullptr || objection_to(policy, analysis)) continue;
      INFO(policy.name << " on " << text_of(spec));
      const Plan result = plan(analysis.problem(), policy.name, {.effort = 2, .threads = 1});
      REQUIRE(first_violation(verify(analysis.problem(), result.schedule)).empty());
      REQUIRE(result.lower_bound <= optimum);
      if (policy.name == "exact") REQUIRE(result.optimal);
    }
  }
}

TEST_CASE("auto proves the optimum of a few bundles, and no planner's bound passes it", "[long]") {
  Random random(82);
  for (int round = 0; round < 200; ++round) {
    ProblemSpec spec = with_bundles(random, random_spec(random, {.most_jobs = 6, .forest = round % 3 == 0}));
    spec.model = Model::non_preemptive;
    INFO(text_of(spec));
    const Analysis analysis{Problem(spec)};
    const double optimum = best_of_all_lists(spec, std::vector<double>(spec.machine_cap.value_or(6), 1));
    for (const PolicyDefinition& policy : policy_table()) {
      if (policy.plan == nullptr || objection_to(policy, analysis)) continue;
      INFO(policy.name);
      const Plan result =
          plan(analysis.problem(), policy.name, {.effort = policy.name == "auto" ? 20 : 1, .threads = 1});
      const Verdict verdict = verify(analysis.problem(), result.schedule);
      REQUIRE(first_violation(verdict).empty());
      REQUIRE(verdict.metrics.sum_completion == static_cast<double>(result.sum));
      REQUIRE(static_cast<double>(result.lower_bound) <= optimum);
      if (policy.name == "auto") REQUIRE(result.optimal);
    }
  }
}

TEST_CASE("auto proves the optimum of a few jobs on machines of unequal speed") {
  Random random(83);
  for (int round = 0; round < 200; ++round) {
    ProblemSpec spec = random_spec(random, {.most_jobs = 5});
    spec.model = Model::non_preemptive;
    if (round % 4 == 0) spec = with_bundles(random, spec);
    const std::vector<double> speeds = random_speeds(random, spec);
    INFO(text_of(spec) << Catch::Detail::stringify(speeds));
    const Problem fine = in_fine_ticks(Problem(spec), speeds);
    const Plan result = plan_with_speeds(fine, speeds, "auto", {.effort = 20, .threads = 1});
    const Verdict verdict = verdict_with_speeds(fine, result, speeds);
    const double optimum = best_of_all_lists(spec, speeds);
    REQUIRE(first_violation(verdict).empty());
    REQUIRE(result.optimal);
    REQUIRE(verdict.metrics.sum_completion == Approx(optimum).margin(1e-6).epsilon(0));
    REQUIRE(fine.units().seconds(usual_bound(Analysis(fine, false, speeds)).sum) <= optimum + 1e-12);
  }
}

TEST_CASE("the search is valid with bundles, speeds and weight 0, in every model and at some size",
          "[long]") {
  Random random(84);
  for (int round = 0; round < 120; ++round) {
    ProblemSpec spec = random_spec(random, {.most_jobs = round % 10 == 0 ? 700 : 40, .longest = 9});
    std::erase_if(spec.conflicts, [&](auto) { return random.chance(0.95); });
    if (random.chance(0.4)) spec = with_bundles(random, spec);
    if (random.chance(0.4)) spec = with_weightless_jobs(random, spec);
    const std::vector<double> speeds =
        random.chance(0.6) ? random_speeds(random, spec) : std::vector<double>();
    INFO("round " << round << ' ' << text_of(spec).substr(0, 1500));
    const Problem problem = speeds.empty() ? Problem(spec) : in_fine_ticks(Problem(spec), speeds);
    const Plan result = plan_with_speeds(problem, speeds, "search", {.effort = 10, .threads = 1});
    REQUIRE(first_violation(verdict_with_speeds(problem, result, speeds)).empty());
  }
}

TEST_CASE("a bundle arrives with its first job, ends with its last, and weighs as its heaviest") {
  ProblemSpec spec = spec_of({1, 2, 3});
  spec.jobs[0].arrival = 1;
  spec.jobs[1] = {"b", 2, 4, 3};
  spec.bundle_names = {"pair"};
  spec.bundle_of_job = {0, 0};
  const Schedule schedule{{2, 0, 3}, {0, 1, 2}, {1, 5, 7}};
  const Metrics of_jobs = verify(Problem(spec), schedule).metrics;
  CHECK(of_jobs.mean_bundle_flow == (3 * (7 - 1) + 3) / 4.0);
  CHECK(of_jobs.sum_completion == 2 + 3 * 7 + 3);
  spec.objective = Objective::bundles;
  CHECK(verify(Problem(spec), schedule).metrics.sum_completion == 3 * 7 + 3);
}

}  // namespace chromasim::test
