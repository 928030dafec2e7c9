// `auto`, `exact` and `search`: the planners that work within a budget. Each splits the problem into parts,
// and shares the budget between searching and proving. `auto` first asks the other policies whether one of
// them solves the problem outright.

#include "core/portfolio/auto.hpp"

#include "core/bounds/speed_bound.hpp"
#include "core/planners/exact/exhaustive.hpp"
#include "core/policies/policy_table.hpp"
#include "core/portfolio/attempt.hpp"
#include "core/portfolio/by_parts.hpp"
#include "core/search/orders/all_orders.hpp"

namespace chromasim {
namespace {

constexpr std::int64_t auto_effort = 1000;     // About a second.
constexpr std::int64_t exact_effort = 20'000;  // Whoever asks for a proof will wait longer.

// Most small problems are proven in a first glance. For the others, a good schedule to beat prunes enough to
// be worth a pause.
constexpr double glance_share = 0.05;
constexpr double warm_up_share = 0.05;
constexpr double proving_share = 0.6;
/// Past this many jobs `auto` gives the exhaustive search only a second glance: it rarely ends.
constexpr int most_jobs_worth_proving = 30;
/// Up to this many, a glance usually ends before the tables of the methods for thin graphs are filled.
constexpr int most_jobs_glanced_at_first = 14;
// The budget of `exact` is twenty times as large, so smaller shares do.
constexpr double exact_glance_share = 0.005;
constexpr double exact_warm_up_share = 0.025;
/// The search's gains fall off so fast that it does not miss this much.
constexpr double bounding_share = 0.15;
/// Where the bound is the only way to a proof, or the search has little more to gain.
constexpr double large_bounding_share = 0.5;
/// Along a timeline, a search with this much for each job has all but settled.
constexpr Steps ample_steps_per_arrival = 4 * steps_per_effort;
constexpr double all_that_is_left = 1;

/// Null if there is none.
const PolicyDefinition* outright_solver(const Analysis& analysis) {
  const Features& features = analysis.features();
  // None takes these, and asking would build the graph.
  if (features.cap || features.after || !analysis.sums_plain_jobs()) return nullptr;
  for (const PolicyDefinition& policy : policy_table()) {
    if (policy.solves_outright == nullptr || objection_to(policy, analysis)) continue;
    if (policy.solves_outright(analysis)) return &policy;
  }
  return nullptr;
}

std::optional<Coloring> solve_outright(const PlanRequest& request) {
  const PolicyDefinition* solver = outright_solver(request.analysis());
  if (solver == nullptr) return std::nullopt;
  Coloring coloring = solver->plan(request);
  coloring.method = solver->name;
  coloring.bound_method = solver->name;
  const bool keeps_max_wait = score_of(request.problem(), coloring.slices).overdue == 0;
  return keeps_max_wait ? std::optional(std::move(coloring)) : std::nullopt;
}

double share_for_bounding(const PlanRequest& request, const Budget& budget) {
  const bool is_ample = budget.steps_left() / request.problem().job_count() >= ample_steps_per_arrival;
  return request.features().arrivals && is_ample ? large_bounding_share : bounding_share;
}

double share_for_proving(const PlanRequest& request) {
  return request.problem().job_count() <= most_jobs_worth_proving ? proving_share : glance_share;
}

void try_quick_proofs(Attempt& attempt, const PlanRequest& request, double share_for_a_glance) {
  if (request.problem().job_count() <= most_jobs_glanced_at_first)
    attempt.search_exhaustively_for(share_for_a_glance);
  attempt.try_thin_methods();
}

Coloring plan_part_automatically(const PlanRequest& request, const PartOfOnlineStart& online,
                                 Budget& budget) {
  if (std::optional<Coloring> coloring = solve_outright(request)) return std::move(*coloring);
  Attempt attempt(request, budget);
  try_quick_proofs(attempt, request, glance_share);
  attempt.try_other_starts(online);
  attempt.search_and_bound_in_short_turns();
  if (attempt.can_prove()) {
    attempt.search_exhaustively_for(glance_share);
    attempt.search_for(warm_up_share);
    attempt.search_exhaustively_for(share_for_proving(request));
  } else if (request.features().arrivals) {
    // Windows often prove the optimum at once, and then this ends the work.
    attempt.search_for(warm_up_share);
  }
  attempt.strengthen_bound_for(share_for_bounding(request, budget));
  attempt.search_for(all_that_is_left);
  return attempt.finish();
}

/// Its schedule is only a guide for the bounds, and tells them when to stop.
Coloring bound_part(const PlanRequest& request, const PartOfOnlineStart& online, Budget& budget) {
  if (std::optional<Coloring> coloring = solve_outright(request)) return std::move(*coloring);
  Attempt attempt(request, budget);
  attempt.try_thin_methods();
  if (request.problem().max_wait()) attempt.try_other_starts(online);  // For one that keeps it.
  attempt.search_for(warm_up_share);
  attempt.search_exhaustively_for(share_for_proving(request));
  attempt.strengthen_bound_for(all_that_is_left);
  return attempt.finish();
}

Coloring plan_part_exactly(const PlanRequest& request, const PartOfOnlineStart& online, Budget& budget) {
  Attempt attempt(request, budget);
  try_quick_proofs(attempt, request, exact_glance_share);
  attempt.try_other_starts(online);
  attempt.search_exhaustively_for(exact_glance_share);
  attempt.search_for(exact_warm_up_share);
  attempt.strengthen_bound_for(attempt.can_prove() ? bounding_share : large_bounding_share);
  attempt.search_exhaustively_for(all_that_is_left);
  if (!attempt.can_prove()) attempt.search_for(all_that_is_left);
  return attempt.finish();
}

Coloring search_part(const PlanRequest& request, const PartOfOnlineStart& online, Budget& budget) {
  Attempt attempt(request, budget);
  attempt.try_other_starts(online);
  attempt.search_and_bound_in_short_turns();
  attempt.strengthen_bound_for(share_for_bounding(request, budget));
  attempt.search_for(all_that_is_left);
  Coloring coloring = attempt.finish();
  coloring.method = "search";
  return coloring;
}

Coloring plan_auto(const PlanRequest& request) {
  if (std::optional<Coloring> coloring = solve_outright(request)) return std::move(*coloring);
  Budget budget = request.budget(auto_effort);
  return plan_by_parts(request, budget, Trees::together, plan_part_automatically);
}

Coloring plan_search(const PlanRequest& request) {
  Budget budget = request.budget(auto_effort);
  return plan_by_parts(request, budget, Trees::apart, search_part);
}

Coloring plan_exact(const PlanRequest& request) {
  Budget budget = request.budget(exact_effort);
  Coloring coloring = plan_by_parts(request, budget, Trees::apart, plan_part_exactly);
  const Cost allowance = rounding_allowance(request.problem(), request.analysis().speeds());
  const bool is_hopeless = coloring.guarantee && coloring.guarantee->ends_with("max_wait");
  if (!is_hopeless && *coloring.lower_bound + allowance < sum_completion(request.problem(), coloring.slices))
    coloring.guarantee = "none; the problem is too large to prove within the budget";
  return coloring;
}

std::string auto_guarantee(const Analysis& analysis) {
  const PolicyDefinition* solver = outright_solver(analysis);
  if (solver != nullptr && !analysis.problem().max_wait()) return "optimal, by " + solver->name;
  return analysis.problem().max_wait()
             ? "no worse than any greedy order or online rule, with max_wait put before the sum"
             : "no worse than any greedy order or online rule";
}

std::string exact_guarantee(const Analysis& analysis) {
  const bool can_prove =
      analysis.sums_plain_jobs() ? can_search_exhaustively(analysis) : can_try_all_orders(analysis);
  return can_prove ? "optimal if it ends within its budget"
                   : "optimal only if it is thin, splits into small components, or meets the bound";
}

}  // namespace

ProvenBound strongest_bound(const Analysis& analysis, const PlanOptions& options) {
  const PlanRequest request(analysis, options);
  Budget budget = request.budget(auto_effort);
  if (!analysis.speeds().empty()) {
    ProvenBound bound = usual_bound(analysis, budget);
    const ProvenBound all_fast = strongest_bound(Analysis(at_best_speeds(analysis)), options);
    bound.raise_to(all_fast.sum - rounding_allowance(analysis.problem(), analysis.speeds()), all_fast.method);
    return bound;
  }
  std::optional<Coloring> coloring = solve_outright(request);
  if (!coloring) coloring = plan_by_parts(request, budget, Trees::together, bound_part);
  return {*coloring->lower_bound, std::move(coloring->bound_method)};
}

PolicyDefinition auto_policy() {
  return {.name = "auto",
          .summary = "an exact method wherever one is affordable, and otherwise search",
          .promise =
              "optimal on trees, thin graphs and small problems; never worse than greedy or an online rule",
          .keeps_max_wait = true,
          .serves_bundles = true,
          .knows_speeds = true,
          .guarantee = auto_guarantee,
          .plan = plan_auto};
}

PolicyDefinition exact_policy() {
  return {.name = "exact",
          .summary = "branch and bound, with every feature of the model",
          .promise = "optimal if it ends within its budget",
          .keeps_max_wait = true,
          .serves_bundles = true,
          .knows_speeds = true,
          .guarantee = exact_guarantee,
          .plan = plan_exact};
}

PolicyDefinition search_policy() {
  return {.name = "search",
          .summary = "anytime local search, for any problem",
          .promise = "no worse than any greedy order or online rule",
          .keeps_max_wait = true,
          .serves_bundles = true,
          .knows_speeds = true,
          .plan = plan_search};
}

}  // namespace chromasim
