#include "core/portfolio/attempt.hpp"

#include <fmt/format.h>

#include "core/bounds/strong_bounds.hpp"
#include "core/planners/best_greedy.hpp"
#include "core/planners/exact/exhaustive.hpp"
#include "core/planners/thin/thin.hpp"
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
// What the methods for thin graphs may spend. If they fail, the search keeps at least half of its own.
constexpr double thin_share_of_the_time = 0.5;
constexpr Steps thin_multiple_of_the_effort = 2;
constexpr Steps thin_steps_charged_as_one = 4;
// Short turns start at a quarter of a second, and grow so fast that only the last one counts.
constexpr Steps first_turn = 250 * steps_per_effort;
constexpr Steps growth_of_a_turn = 8;
constexpr Steps turns_in_the_budget = 64;

}  // namespace

Attempt::Attempt(const PlanRequest& request, Budget& budget) : request_(request), budget_(budget) {
  const Analysis& analysis = request.analysis();
  bound_ = quick_bound(analysis, budget);
  if (!analysis.speeds().empty()) allowance_ = rounding_allowance(request.problem(), analysis.speeds());
  if (!rules_go_first()) try_greedy_orders();
}

bool Attempt::rules_go_first() const {
  return request_.features().bundles && request_.problem().job_count() > most_bundled_jobs_ordered_greedily;
}

void Attempt::try_other_starts(const PartOfOnlineStart& online) {
  if (request_.analysis().speeds().empty()) try_starting_methods();
  if (!is_settled()) try_online_rules(online);
  if (best_.slices.empty()) try_greedy_orders();
  if (!is_settled() && search::uses("preemptive-ends"))
    offer(in_order_of_preemptive_ends(request_, budget_), "search");
  if (!is_settled() && search::uses("bundle-ranks"))
    offer(with_searched_bundle_ranks(request_, best_.slices, budget_), "search");
  if (rules_go_first()) best_.guarantee = "none; with this many bundled jobs it tries no greedy order";
}

/// These methods run on one thread, and their success ends the work. So they may take more than is left.
void Attempt::try_thin_methods() {
  if (is_settled()) return;
  Budget part = budget_.is_timed() ? budget_.share(thin_share_of_the_time)
                                   : budget_.with_steps(thin_multiple_of_the_effort * budget_.steps_left());
  ThinResult result = solve_thin(request_.analysis(), part);
  budget_.spend(part.spent() / thin_steps_charged_as_one);
  bound_.raise_to(result.lower_bound, result.method);
  offer(std::move(result.best), result.method);
}

void Attempt::strengthen_bound_for(double share) {
  const Analysis& analysis = request_.analysis();
  if (is_settled() || best_.slices.empty() || !analysis.speeds().empty() || request_.is_within_a_rule())
    return;
  Budget part = budget_.share(share);
  bound_ = strengthen(std::move(bound_), {analysis, best_.slices, score_}, request_.options(), part);
  budget_.spend(part.spent());
  announce();
}

void Attempt::search_and_bound_in_short_turns() {
  const auto share_for = [&](Steps steps) {
    return static_cast<double>(steps) / static_cast<double>(std::max(steps, budget_.steps_left()));
  };
  for (Steps turn = first_turn; turn <= budget_.steps_left() / turns_in_the_budget;
       turn *= growth_of_a_turn) {
    if (budget_.is_exhausted()) return;
    search_for(share_for(turn));
    strengthen_bound_for(share_for(turn));
  }
}

void Attempt::try_greedy_orders() {
  const Analysis& analysis = request_.analysis();
  Coloring greedy =
      best_greedy(analysis, request_.options().seed, analysis.speeds().empty() ? good_enough() : 0, budget_);
  if (!analysis.speeds().empty()) greedy.slices = search::retimed(analysis, greedy.slices);
  offer(std::move(greedy.slices), greedy.method);
  if (greedy.guarantee) best_.guarantee = greedy.guarantee;
}

void Attempt::try_online_rules(const PartOfOnlineStart& online) {
  if (!search::uses("online")) return;
  OnlineStart start = online();
  offer(std::move(start.slices), start.rule);
  if (start.untried.empty() || best_.guarantee) return;
  best_.guarantee =
      fmt::format("no worse than any greedy order; it could not try {}", fmt::join(start.untried, ", "));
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
  offer(improve_by_search(request_, best_.slices, good_enough(), part), "search");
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
    best_.guarantee = "none, since no schedule can keep max_wait";
    return;
  }
  bound_.raise_to(score_.sum - allowance_, "exhaustive search");
  best_.method = "exact";
}

Coloring Attempt::finish() {
  if (is_settled()) best_.guarantee.reset();
  best_.lower_bound = bound_.sum;
  best_.bound_method = std::move(bound_.method);
  return std::move(best_);
}

void Attempt::announce() const {
  if (request_.options().on_progress) request_.options().on_progress({score_.sum, good_enough()});
}

void Attempt::offer(Schedule schedule, std::string_view method) {
  if (schedule.empty()) return;
  const Score score = score_of(request_.problem(), schedule);
  if (!best_.slices.empty() && score >= score_) return;
  score_ = score;
  best_.slices = std::move(schedule);
  best_.method = method;
  announce();
}

}  // namespace chromasim
