#include "core/planners/auto.hpp"

#include <algorithm>

#include "core/bounds/lower_bound.hpp"
#include "core/model/score.hpp"
#include "core/planners/best_greedy.hpp"
#include "core/planners/by_parts.hpp"
#include "core/planners/exact/exhaustive.hpp"
#include "core/planners/maxis.hpp"
#include "core/planners/star_color.hpp"
#include "core/planners/tree/tree_color.hpp"
#include "core/search/search.hpp"

namespace chromasim {
namespace {

constexpr std::int64_t auto_effort = 1000;
constexpr std::int64_t exact_effort = 20'000;
/// Past this many jobs `auto` gives the exhaustive search only a glance: it rarely ends.
constexpr int most_jobs_worth_proving = 30;
/// Most small problems are proven in a first glance. For the others, a good schedule to beat is worth a
/// pause.
constexpr double glance_share = 0.05;
constexpr double warm_up_share = 0.05;

/// The best schedule of a part so far, and what is proven about it.
class Attempt {
 public:
  Attempt(const PlanRequest& request, Budget& budget) : request_(request), budget_(budget) {
    const Cost bound = best_lower_bound(request.analysis(), budget);
    best_ = best_greedy(request.analysis(), request.options().seed, bound, budget);
    best_.lower_bound = bound;
    score_ = score_of(request.problem(), best_.slices);
    try_maxis();
  }

  bool is_settled() const { return score_ <= Score{.sum = best_.lower_bound.value()}; }

  /// Rounds of largest sets are far better than first fit on big dense graphs, and cheap on sparse ones.
  void try_maxis() {
    const Features& features = request_.features();
    const Analysis& analysis = request_.analysis();
    if (is_settled() || !features.equal_lengths || features.cap || features.arrivals || features.after ||
        !analysis.has_graph())
      return;
    const Cost classes = std::ranges::max(best_.slices, {}, &Slice::end).end / features.longest;
    const Cost steps = classes * (10 * analysis.graph().adjacency.item_count() + 100 * best_.slices.size());
    if (steps > budget_.steps_left() / 4) return;
    Budget none = budget_.with_steps(0);
    offer(maxis_rounds(analysis, none).slices, "maxis");
    budget_.spend(static_cast<Steps>(steps));
  }

  void search_for(double share) {
    if (is_settled()) return;
    Budget part = budget_.share(share);
    offer(improve_by_search(request_, best_.slices, best_.lower_bound.value(), part), "search");
    budget_.spend(part.spent());
  }

  void search_exhaustively_for(double share) {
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

  Coloring finish() {
    if (is_settled()) best_.guarantee.reset();
    return std::move(best_);
  }

 private:
  void offer(Schedule schedule, std::string_view method) {
    const Score score = score_of(request_.problem(), schedule);
    if (score >= score_) return;
    score_ = score;
    best_.slices = std::move(schedule);
    best_.method = method;
  }

  const PlanRequest& request_;
  Budget& budget_;
  Coloring best_;
  Score score_;
};

std::optional<Coloring> plan_by_class(const PlanRequest& request) {
  const std::optional<std::string_view> policy = exact_policy_for_class(request.analysis());
  if (!policy) return std::nullopt;
  Coloring coloring = *policy == "tree-color"   ? plan_tree_color(request)
                      : *policy == "star-color" ? plan_star_color(request)
                                                : plan_pstar_color(request);
  coloring.method = *policy;
  if (score_of(request.problem(), coloring.slices).overdue > 0) return std::nullopt;
  return coloring;
}

Coloring plan_part_automatically(const PlanRequest& request, Budget& budget) {
  if (std::optional<Coloring> coloring = plan_by_class(request)) return std::move(*coloring);
  Attempt attempt(request, budget);
  if (can_search_exhaustively(request.analysis())) {
    attempt.search_exhaustively_for(glance_share);
    attempt.search_for(warm_up_share);
    attempt.search_exhaustively_for(request.problem().job_count() <= most_jobs_worth_proving ? 0.6 : 0.05);
  }
  attempt.search_for(1);
  return attempt.finish();
}

Coloring plan_part_exactly(const PlanRequest& request, Budget& budget) {
  Attempt attempt(request, budget);
  attempt.search_exhaustively_for(glance_share / 10);
  attempt.search_for(can_search_exhaustively(request.analysis()) ? warm_up_share / 2 : 1);
  attempt.search_exhaustively_for(1);
  return attempt.finish();
}

Coloring search_part(const PlanRequest& request, Budget& budget) {
  Attempt attempt(request, budget);
  attempt.search_for(1);
  Coloring coloring = attempt.finish();
  coloring.method = "search";
  return coloring;
}

}  // namespace

std::optional<std::string_view> exact_policy_for_class(const Analysis& analysis) {
  const Features& features = analysis.features();
  const Model model = analysis.problem().model();
  if (features.cap || features.after || !analysis.has_graph() || !analysis.shape().forest)
    return std::nullopt;
  if (analysis.shape().star && !features.arrivals && !features.handover)
    return model == Model::preemptive ? "pstar-color" : "star-color";
  const bool serves_model = model != Model::co_scheduling || features.fills_slots();
  return serves_model && tree_color_is_exact(analysis) ? std::optional("tree-color") : std::nullopt;
}

Coloring plan_auto(const PlanRequest& request) {
  if (std::optional<Coloring> coloring = plan_by_class(request)) return std::move(*coloring);
  Budget budget = request.budget(auto_effort);
  return plan_by_parts(request, budget, true, plan_part_automatically);
}

Coloring plan_search(const PlanRequest& request) {
  Budget budget = request.budget(auto_effort);
  return plan_by_parts(request, budget, false, search_part);
}

Coloring plan_exact(const PlanRequest& request) {
  Budget budget = request.budget(exact_effort);
  Coloring coloring = plan_by_parts(request, budget, false, plan_part_exactly);
  if (coloring.lower_bound < sum_completion(request.problem(), coloring.slices)) {
    coloring.guarantee = "none; the problem is too large to prove within the budget";
  }
  return coloring;
}

}  // namespace chromasim
