#include "tools/output/outcome.hpp"

#include <cmath>

#include "core/model/features.hpp"
#include "core/model/score.hpp"
#include "scenarios/details.hpp"
#include "tools/output/gantt.hpp"

namespace chromasim {

Bound bound_in_seconds(const Problem& problem, const ProvenBound& bound) {
  const Units& units = problem.units();
  const auto sum = static_cast<long double>(bound.sum);
  const auto sum_of_flows = static_cast<long double>(bound.sum - sum_arrival(problem));
  const Weight weight = std::max<Weight>(1, total_weight(problem));
  return {units.weighted_seconds(sum), units.seconds(sum / weight), units.seconds(sum_of_flows / weight),
          bound.method};
}

bool Outcome::kept_to_the_plan() const {
  const double a_tick_for_each = planned->units().weighted_seconds(2.0L * total_weight(*planned));
  const double rounding = knew_speeds ? a_tick_for_each + planned_sum() * 1e-12 : 0;
  return std::abs(verdict.metrics.sum_completion - planned_sum()) <= rounding;
}

Trace Outcome::plan_in_seconds() const {
  Trace trace = as_trace(*planned, plan->schedule);
  if (knew_speeds) trace.rounding = planned->units().seconds(1);
  return trace;
}

double mean_flow_of_objective(const Problem& problem, const Metrics& metrics) {
  return problem.objective() == Objective::bundles ? metrics.mean_bundle_flow : metrics.mean_flow;
}

double flow_gap(const Problem& problem, const Metrics& metrics, const Bound& bound) {
  if (bound.mean_flow <= 0) return 0;  // The jobs are too short for seconds to resolve at their arrivals.
  return mean_flow_of_objective(problem, metrics) / bound.mean_flow - 1;
}

std::optional<Ticks> colors_used(const Scenario& scenario, const Outcome& outcome) {
  const Problem& problem = scenario.problem;
  const bool is_a_plain_graph = scenario.kind == "graph" && problem.edge_count() > 0 &&
                                std::ranges::none_of(problem.jobs(), &Job::arrival);
  if (!is_a_plain_graph || !outcome.plan || outcome.knew_speeds || outcome.plan->schedule.empty())
    return std::nullopt;
  return std::ranges::max(outcome.plan->schedule, {}, &Slice::end).end;
}

std::optional<Recording> recording_of(const Scenario& scenario) {
  const auto* tree = details_of<ForkTreeDetails>(scenario);
  if (tree == nullptr || !tree->recorded_makespan) return std::nullopt;
  Recording recording{*tree->recorded_makespan};
  if (!tree->keeps_order) return recording;
  const Problem& problem = scenario.problem;
  const std::vector<Ticks> starts = earliest_starts(problem);
  Ticks last_end = 0;
  for (JobIndex job = 0; job < problem.job_count(); ++job)
    last_end = std::max(last_end, starts[job] + problem.job(job).length);
  recording.critical_path = problem.units().seconds(last_end);
  return recording;
}

}  // namespace chromasim
