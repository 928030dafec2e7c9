#include "core/portfolio/attempt.hpp"

#include "core/bounds/lower_bound.hpp"
#include "core/planners/best_greedy.hpp"
#include "core/planners/exact/exhaustive.hpp"
#include "core/policies/policy_table.hpp"
#include "core/search/search.hpp"

namespace chromasim {

Attempt::Attempt(const PlanRequest& request, Budget& budget) : request_(request), budget_(budget) {
  const Cost bound = best_lower_bound(request.analysis(), budget);
  best_ = best_greedy(request.analysis(), request.options().seed, bound, budget);
  best_.lower_bound = bound;
  score_ = score_of(request.problem(), best_.slices);
  try_starting_methods();
}

void Attempt::try_starting_methods() {
  constexpr Steps parts_of_the_budget = 4;  // One start may take a quarter: the search gains more.
  for (const PolicyDefinition& policy : policy_table()) {
    if (!policy.as_a_start || is_settled()) continue;
    const std::optional<Steps> cost = policy.as_a_start->cost(request_.analysis(), best_.slices);
    if (!cost || *cost > budget_.steps_left() / parts_of_the_budget) continue;
    offer(policy.as_a_start->build(request_.analysis(), budget_), policy.name);
    budget_.spend(*cost);
  }
}

void Attempt::search_for(double share) {
  if (is_settled()) return;
  Budget part = budget_.share(share);
  offer(improve_by_search(request_, best_.slices, best_.lower_bound.value(), part), "search");
  budget_.spend(part.spent());
}

void Attempt::search_exhaustively_for(double share) {
  if (is_settled() || !can_search_exhaustively(request_.analysis())) return;
  Budget part = budget_.share(share);
  const std::optional<Cost> to_beat = score_.overdue == 0 ? std::optional(score_.sum) : std::nullopt;
  ExhaustiveSearch result = search_exhaustively(request_.analysis(), to_beat, part);
  budget_.spend(part.spent());
  if (!result.better.empty()) offer(std::move(result.better), "exact");
  if (!result.complete) return;
  if (score_.overdue > 0) {
    best_.warnings = {"no schedule can keep max_wait; that is proven"};
    return;
  }
  best_.lower_bound = score_.sum;
  best_.method = "exact";
}

Coloring Attempt::finish() {
  if (is_settled()) best_.guarantee.reset();
  return std::move(best_);
}

void Attempt::offer(Schedule schedule, std::string_view method) {
  const Score score = score_of(request_.problem(), schedule);
  if (score >= score_) return;
  score_ = score;
  best_.slices = std::move(schedule);
  best_.method = method;
}

}  // namespace chromasim
