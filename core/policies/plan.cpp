#include "core/policies/plan.hpp"

#include <algorithm>
#include <stdexcept>

#include "chromasim/verifier.hpp"
#include "core/bounds/lower_bound.hpp"
#include "core/bounds/speed_bound.hpp"
#include "core/model/score.hpp"
#include "core/placing/machine_assignment.hpp"
#include "core/policies/policy_table.hpp"
#include "core/search/orders/order_walk.hpp"

namespace chromasim {
namespace {

Schedule on_machines_by_start(const Problem& problem, Schedule slices, bool may_have_machines) {
  const bool has_machines = may_have_machines && std::ranges::count(slices, no_machine, &Slice::machine) == 0;
  if (!has_machines) return assign_machines(problem, std::move(slices));
  std::ranges::stable_sort(slices, {}, &Slice::start);
  return slices;
}

void set_bound(Plan& plan, ProvenBound bound) {
  plan.lower_bound = bound.sum;
  plan.bound_method = std::move(bound.method);
}

std::string overdue_warning(const PolicyDefinition& policy) {
  if (policy.keeps_max_wait) return "found no schedule that keeps max_wait; this one passes it by the least";
  return policy.name + " does not steer by max_wait; auto does";
}

/// Where each job's duration is fixed, those are the lengths of a plain problem, which every method can take.
Coloring color_at_fixed_speeds(const PolicyDefinition& planner, const PlanRequest& request) {
  const Analysis plain(at_best_speeds(request.analysis()));
  Coloring coloring = planner.plan(PlanRequest(plain, request.options()));
  *coloring.lower_bound -= rounding_allowance(request.problem(), request.analysis().speeds());
  return coloring;
}

Plan plan_analysed(const Analysis& analysis, const Policy& policy, const PlanOptions& options) {
  const Problem& problem = analysis.problem();
  if (!policy.is_planner())
    throw InputError(policy.name() +
                     " decides as jobs arrive, so it has no plan; use `run`, or a planner such as auto");
  const PolicyDefinition& planner = policy.definition();
  const PlanRequest request(analysis, options);
  require_applicable(planner, analysis);
  const bool has_speeds = !analysis.speeds().empty();
  const bool are_fixed = has_speeds && has_fixed_durations(analysis);
  Coloring coloring = are_fixed ? color_at_fixed_speeds(planner, request) : planner.plan(request);
  if (analysis.features().bundles && !planner.serves_bundles)
    coloring.lower_bound.reset();  // It is of the jobs.

  const Score score = score_of(problem, coloring.slices);
  Plan result{.sum = score.sum, .warnings = std::move(coloring.warnings)};
  result.schedule = on_machines_by_start(problem, std::move(coloring.slices), planner.is_users || has_speeds);
  result.method = coloring.method.empty() ? planner.name : coloring.method;
  const std::string& prover = coloring.bound_method.empty() ? result.method : coloring.bound_method;
  set_bound(result, coloring.lower_bound ? ProvenBound{*coloring.lower_bound, prover}
                                         : usual_bound(analysis, request.budget(0)));
  result.guarantee = coloring.guarantee ? *coloring.guarantee : guarantee_of(planner, analysis);

  // A schedule that breaks a rule can meet the bound, or pass it, and prove nothing.
  const bool is_valid = planner.is_users ? verify(problem, result.schedule).valid : score.overdue == 0;
  // A start from an online rule rounds its times to the nearest tick, and so down as well.
  if (has_speeds && result.lower_bound - result.sum <= total_weight(problem))
    result.lower_bound = std::min(result.lower_bound, result.sum);
  if (is_valid && result.lower_bound > result.sum)
    throw std::logic_error("the lower bound exceeds the sum of a schedule");
  result.optimal =
      is_valid && result.sum <= result.lower_bound + rounding_allowance(problem, analysis.speeds());
  if (!is_valid && !planner.is_users && result.warnings.empty())
    result.warnings.push_back(overdue_warning(planner));
  return result;
}

}  // namespace

Plan detail::plan_with(const Problem& problem, const Policy& policy, const PlanOptions& options) {
  return plan_analysed(Analysis(problem), policy, options);
}

Plan plan_with_speeds(const Problem& problem, const Speeds& speeds, const Policy& policy,
                      const PlanOptions& options) {
  return plan_analysed(Analysis(problem, false, speeds), policy, options);
}

Plan moved_to_real_machines(Plan plan, Ticks parts, const Analysis& analysis, bool keeps_its_times) {
  const Problem& problem = analysis.problem();
  for (Slice& slice : plan.schedule) {
    slice.start *= parts;
    slice.end *= parts;
  }
  if (!keeps_its_times) plan.schedule = search::retimed(analysis, plan.schedule);
  std::ranges::stable_sort(plan.schedule, {}, &Slice::start);
  const Score score = score_of(problem, plan.schedule);
  plan.sum = score.sum;
  set_bound(plan, usual_bound(analysis));
  plan.optimal =
      score.overdue == 0 && plan.sum <= plan.lower_bound + rounding_allowance(problem, analysis.speeds());
  if (!plan.guarantee.starts_with("none"))
    plan.guarantee = "none with the machine speeds; otherwise: " + plan.guarantee;
  return plan;
}

Plan plan(const Problem& problem, std::string_view policy, const PlanOptions& options) {
  return detail::plan_with(problem, policy, options);
}

}  // namespace chromasim
