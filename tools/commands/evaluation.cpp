#include "tools/commands/evaluation.hpp"

#include "tools/commands/stopwatch.hpp"

namespace chromasim {
namespace {

Outcome make_plan(const Scenario& scenario, const Options& options) {
  PlanOptions planning = options.planning;
  planning.seed = scenario.seed;
  const Stopwatch watch;
  Outcome outcome{.policy = options.policy,
                  .plan = plan(scenario.problem, options.policy, planning),
                  .dispatch = options.dispatch};
  outcome.lower_bound = outcome.plan->lower_bound;
  outcome.timing.plan = watch.seconds();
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
  Outcome outcome = make_plan(scenario, options);
  Stopwatch watch;
  outcome.execution =
      simulate(scenario.problem, outcome.plan->schedule, scenario.environment, options.dispatch);
  outcome.timing.simulate = watch.lap();
  outcome.verdict = verify(scenario.problem, outcome.execution->trace);
  outcome.timing.verify = watch.lap();
  return outcome;
}

}  // namespace chromasim
