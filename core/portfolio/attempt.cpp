#include "core/portfolio/attempt.hpp"

#include <fmt/format.h>

#include "core/bounds/lower_bound.hpp"
#include "core/planners/best_greedy.hpp"
#include "core/planners/exact/exhaustive.hpp"
#include "core/policies/policy_table.hpp"
#include "core/portfolio/guided_starts.hpp"
#include "core/search/orders/all_orders.hpp"
#include "core/search/orders/order_walk.hpp"
#include "core/search/search.hpp"
#include "core/search/switches.hpp"

namespace chromasim {

namespace {

/// Greedy orders know nothing of bundles, so on many jobs they are not worth their time.
constexpr int most_bundled_jobs_ordered_greedily = 20'000;

}  // namespace

Attempt::Attempt(const PlanRequest& request, const PartOfOnlineStart& online, Budget& budget)
    : request_(request), budget_(budget) {
  const Analysis& analysis = request.analysis();
  best_.lower_bound = best_lower_bound(analysis, budget);
  if (!analysis.speeds().empty()) allowance_ = rounding_allowance(request.problem(), analysis.speeds());
  good_enough_ = *best_.lower_bound + allowance_;

  const bool rules_go_first =
      request.features().bundles && request.problem().job_count() > most_bundled_jobs_ordered_greedily;
  if (!rules_go_first) try_greedy_orders();
  if (analysis.speeds().empty()) try_starting_methods();
  if (!is_settled()) try_online_rules(online);
  if (best_.slices.empty()) try_greedy_orders();
  if (!is_settled() && search::uses("preemptive-ends"))
    offer(in_order_of_preemptive_ends(request, budget), "search");
  if (!is_settled() && search::uses("bundle-ranks"))
    offer(with_searched_bundle_ranks(request, best_.slices, budget), "search");
  if (rules_go_first) best_.guarantee = "none; with this many bundled jobs it tries no greedy order";
}

void Attempt::try_greedy_orders() {
  const Analysis& analysis = request_.analysis();
  Coloring greedy =
      best_greedy(analysis, request_.options().seed, analysis.speeds().empty() ? good_enough_ : 0, budget_);
  if (!analysis.speeds().empty()) greedy.slices = search::retimed(analysis, greedy.slices);
  offer(std::move(greedy.slices), greedy.method);
  if (greedy.guarantee) best_.guarantee = greedy.guarantee;
}

void Attempt::try_online_rules(const PartOfOnlineStart& online) {
  if (!search::uses("online")) return;
  OnlineStart start = online();
  offer(std::move(start.slices), start.rule);
  if (start.untried.empty() || best_.guarantee) return;
  best_.guarantee = fmt::format("no worse than any greedy order; there was no time to try {}",
                                fmt::join(start.untried, ", "));
}

bool Attempt::can_prove() const {
  const Analysis& analysis = request_.analysis();
  return analysis.sums_plain_jobs() ? can_search_exhaustively(analysis) : can_try_all_orders(analysis);
}

void Attempt::try_starting_methods() {
  constexpr Steps parts_of_the_budget = 4;  // One start may take a quarter: the search gains more.
  for (const PolicyDefinition& policy : policy_table()) {
    if (!policy.as_a_start || best_.slices.empty() || is_settled()) continue;
    const std::optional<Steps> cost = policy.as_a_start->cost(request_.analysis(), best_.slices);
    if (!cost || *cost > budget_.steps_left() / parts_of_the_budget) continue;
    offer(policy.as_a_start->build(request_.analysis(), budget_), policy.name);
    budget_.spend(*cost);
  }
}

void Attempt::search_for(double share) {
  if (is_settled()) return;
  Budget part = budget_.share(share);
  offer(improve_by_search(request_, best_.slices, good_enough_, part), "search");
  budget_.spend(part.spent());
}

void Attempt::search_exhaustively_for(double share) {
  if (is_settled() || !can_prove()) return;
  Budget part = budget_.share(share);
  const std::optional<Cost> to_beat = score_.overdue == 0 ? std::optional(score_.sum) : std::nullopt;
  const auto search = request_.analysis().sums_plain_jobs() ? search_exhaustively : try_all_orders;
  ExhaustiveSearch result = search(request_.analysis(), to_beat, part);
  budget_.spend(part.spent());
  if (!result.better.empty()) offer(std::move(result.better), "exact");
  if (!result.complete) return;
  if (score_.overdue > 0) {
    best_.warnings = {"no schedule can keep max_wait; that is proven"};
    return;
  }
  best_.lower_bound = std::max(*best_.lower_bound, score_.sum - allowance_);
  good_enough_ = score_.sum;
  best_.method = "exact";
}

Coloring Attempt::finish() {
  if (is_settled()) best_.guarantee.reset();
  return std::move(best_);
}

void Attempt::offer(Schedule schedule, std::string_view method) {
  if (schedule.empty()) return;
  const Score score = score_of(request_.problem(), schedule);
  if (!best_.slices.empty() && score >= score_) return;
  score_ = score;
  best_.slices = std::move(schedule);
  best_.method = method;
}

}  // namespace chromasim
