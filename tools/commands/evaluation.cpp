#include "tools/commands/evaluation.hpp"

#include <algorithm>

#include "core/bounds/lower_bound.hpp"
#include "core/policies/policy_table.hpp"
#include "tools/commands/planning_monitor.hpp"
#include "tools/commands/stopwatch.hpp"

namespace chromasim {
namespace {

/// To assign it a machine, verify it and write it out, after planning.
constexpr double seconds_to_finish_a_job = 1e-6;

Outcome make_plan(const Scenario& scenario, const Options& options) {
  PlanOptions planning = options.planning;
  planning.seed = scenario.seed;
  if (planning.time_limit) {
    const double kept_back = options.seconds_spent + seconds_to_finish_a_job * scenario.problem.job_count();
    planning.time_limit = std::max(0.0, *planning.time_limit - kept_back);
  }
  std::optional<PlanningMonitor> monitor;
  if (options.is_watched) monitor.emplace(scenario.problem, planning);
  const Stopwatch watch;
  Outcome outcome{.policy = options.policy,
                  .plan = plan(scenario.problem, options.policy, planning),
                  .dispatch = options.dispatch};
  outcome.lower_bound = outcome.plan->lower_bound;
  outcome.timing.plan = watch.seconds();
  if (monitor && PlanningMonitor::was_interrupted())
    outcome.plan->warnings.emplace_back("interrupted; this is the best schedule so far");
  return outcome;
}

}  // namespace

Outcome plan_scenario(const Scenario& scenario, const Options& options) {
  Outcome outcome = make_plan(scenario, options);
  const Stopwatch watch;
  outcome.verdict = verify(scenario.problem, outcome.plan->schedule);
  outcome.timing.verify = watch.seconds();
  return outcome;
}

Outcome run_scenario(const Scenario& scenario, const Options& options) {
  const bool is_online = find_policy(options.policy).plan == nullptr;
  Outcome outcome = is_online ? Outcome{.policy = options.policy} : make_plan(scenario, options);
  Stopwatch watch;
  outcome.execution =
      is_online ? simulate_online(scenario.problem, options.policy, scenario.environment,
                                  {options.quantum, scenario.seed})
                : simulate(scenario.problem, outcome.plan->schedule, scenario.environment, options.dispatch);
  outcome.timing.simulate = watch.lap();
  outcome.verdict = verify(scenario.problem, outcome.execution->trace);
  if (is_online) outcome.lower_bound = best_lower_bound(Analysis(scenario.problem));
  outcome.timing.verify = watch.lap();
  return outcome;
}

}  // namespace chromasim
