#include "core/portfolio/online_start.hpp"

#include <algorithm>

#include "core/dispatch/replay.hpp"
#include "core/model/score.hpp"
#include "core/policies/policy_table.hpp"

namespace chromasim {
namespace {

// Losing to a simple rule is worse than a wait. So without a time limit the rules may take many times the
// budget, and a few seconds however small that is. Under a limit they leave a part of it to the search.
constexpr Steps budgets_allowed = 20;
constexpr Steps least_steps_allowed = 5000 * steps_per_effort;
constexpr double share_of_a_time_limit = 0.7;
constexpr Steps steps_per_edge = 200;

/// Those that aim at the objective, and then the cheapest. An early good result cuts the later replays short.
std::vector<const PolicyDefinition*> rules_to_try(const PlanRequest& request) {
  const Analysis& analysis = request.analysis();
  std::vector<const PolicyDefinition*> rules;
  for (const PolicyDefinition& policy : policy_table()) {
    const bool is_a_candidate = policy.make_rule != nullptr && policy.keeps_exclusion &&
                                !(policy.consults_auto && request.is_within_a_rule());
    const bool repeats_sjf = policy.serves_bundles && analysis.problem().bundle_count() == 0;
    if (is_a_candidate && !repeats_sjf && !objection_to(policy, analysis)) rules.push_back(&policy);
  }
  std::ranges::stable_sort(rules, {}, [&](const PolicyDefinition* rule) {
    const bool aims_at_it = rule->serves_bundles && analysis.features().bundles;
    return std::pair(!aims_at_it, rule->steps_per_job);
  });
  return rules;
}

}  // namespace

OnlineStart best_online_start(const PlanRequest& request, const Budget& budget) {
  const Problem& problem = request.problem();
  const Budget clock = budget.share(share_of_a_time_limit);
  const Cost budgeted = Cost{budgets_allowed} * budget.steps_left();
  Cost steps_allowed = std::max<Cost>(least_steps_allowed, budgeted);

  OnlineStart best;
  Score best_score;
  for (const PolicyDefinition* rule : rules_to_try(request)) {
    const Cost steps =
        Cost{rule->steps_per_job} * problem.job_count() + Cost{steps_per_edge} * problem.edge_count();
    const bool is_first = best.slices.empty() && best.untried.empty();
    if ((steps > steps_allowed && !is_first) || !clock.has_time_for(0)) {
      best.untried.push_back(rule->name);
      continue;
    }
    steps_allowed -= steps;

    const bool sum_decides = !best.slices.empty() && best_score.overdue == 0;
    const std::uint64_t seed = request.options().seed;
    const std::shared_ptr<OnlineRule> made = rule->make_rule(problem, {.seed = seed, .clock = &clock});
    Replay result = replay(*made, request.analysis(), seed,
                           sum_decides ? std::optional(best_score.sum) : std::nullopt, clock);
    if (result.ending == Replay::Ending::beaten) continue;
    if (result.ending != Replay::Ending::whole) {
      best.untried.push_back(rule->name);
      continue;
    }
    const Score score = score_of(problem, result.slices);
    if (!best.slices.empty() && score >= best_score) continue;
    best_score = score;
    best.slices = std::move(result.slices);
    best.rule = rule->name;
  }
  return best;
}

}  // namespace chromasim
