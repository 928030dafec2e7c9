#include "core/policies/conditions.hpp"

#include <fmt/format.h>

#include "core/dispatch/online/online_rule.hpp"
#include "core/planners/auto.hpp"
#include "core/planners/exact/exhaustive.hpp"
#include "core/planners/tree/tree_color.hpp"
#include "core/support/text.hpp"

namespace chromasim {
namespace {

/// The first feature that the thesis's ratios are not proved for, the machine cap aside.
std::optional<std::string_view> beyond_the_thesis(const Analysis& analysis) {
  const Features& features = analysis.features();
  if (features.weights) return "weights";
  if (features.arrivals) return "arrivals";
  if (features.after) return "'after'";
  if (features.handover) return "handover gaps";
  if (analysis.problem().max_wait()) return "max_wait";
  return std::nullopt;
}

std::string no_ratio_with(std::string_view feature) {
  return fmt::format("none; the ratio is not proved with {}", feature);
}

/// Both greedy ratios are proved against S(G), so they hold in every model that the schedule serves.
std::string greedy_guarantee(const Analysis& analysis, int per_degree, std::string_view formula) {
  if (const auto feature = beyond_the_thesis(analysis)) return no_ratio_with(*feature);
  if (analysis.features().cap) return no_ratio_with("a machine cap");
  if (!analysis.has_graph()) return fmt::format("within {} times the optimum", formula);
  return fmt::format("within {} = {} times the optimum", formula,
                     per_degree * analysis.shape().max_degree + 1);
}

std::string optimal_if(bool model_is_its_own, const Analysis& analysis) {
  if (!model_is_its_own) return "optimal among non-preemptive schedules only";
  return analysis.problem().max_wait() ? "optimal if the result keeps max_wait, which it ignores" : "optimal";
}

Objection needs_unconstrained(const Analysis& analysis, bool has_class, std::string_view class_name) {
  if (!has_class)
    return fmt::format("the conflict graph is not a {}: its class is {}", class_name,
                       analysis.shape().class_name);
  if (analysis.features().cap) return "it cannot keep a machine cap";
  if (analysis.features().after) return "it cannot keep 'after'";
  return std::nullopt;
}

}  // namespace

Objection needs_graph(const Analysis& analysis) {
  if (analysis.has_graph()) return std::nullopt;
  return fmt::format("it needs the conflicts as pairs, and the resources make more than {} of them",
                     grouped(most_resource_pairs));
}

Objection needs_forest(const Analysis& analysis) {
  if (!analysis.has_graph()) return needs_graph(analysis);
  if (Objection objection = needs_unconstrained(analysis, analysis.shape().forest, "forest"))
    return objection;
  if (analysis.problem().model() == Model::co_scheduling && !analysis.features().fills_slots()) {
    return "its schedules are co-schedules only when all lengths are equal";
  }
  return std::nullopt;
}

Objection needs_star(const Analysis& analysis) {
  if (!analysis.has_graph()) return needs_graph(analysis);
  if (Objection objection = needs_unconstrained(analysis, analysis.shape().star, "star")) return objection;
  if (analysis.features().arrivals) return "it needs all jobs to be there at time 0";
  if (analysis.features().handover) return "it cannot keep handover gaps";
  return std::nullopt;
}

Objection needs_equal_lengths(const Analysis& analysis) {
  if (!analysis.features().equal_lengths) return "the lengths differ";
  if (analysis.features().cap) return "there is a machine cap";
  return needs_graph(analysis);
}

Objection needs_cap(const Analysis& analysis) {
  return analysis.problem().machine_cap() ? needs_graph(analysis) : "there is no machine cap";
}

Objection needs_pins(const Analysis& analysis) {
  return analysis.features().pins ? needs_graph(analysis) : "no job is pinned to a machine";
}

Objection needs_signal_groups(const Analysis& analysis) {
  constexpr int most_signal_groups = 200;
  const Problem& problem = analysis.problem();
  bool has_groups = problem.resource_count() > 0 && problem.edge_count() == 0;
  for (JobIndex job = 0; job < problem.job_count() && has_groups; ++job) {
    has_groups = std::ranges::count(problem.claims_of(job), exclusive, &Claim::group) == 0;
  }
  if (!has_groups) return "it needs the movements of an intersection";
  if (std::ranges::max(kinship_of(problem)) >= most_signal_groups)
    return fmt::format("there are over {} movements", most_signal_groups);
  return std::nullopt;
}

Objection needs_network(const Analysis& analysis) {
  return analysis.is_on_network() ? Objection()
                                  : "only the sessions of a lan can share what they conflict on";
}

std::string p_greedy_guarantee(const Analysis& analysis) {
  return greedy_guarantee(analysis, 1, "Δ+1");
}

std::string np_greedy_guarantee(const Analysis& analysis) {
  return greedy_guarantee(analysis, 2, "2Δ+1");
}

std::string maxis_guarantee(const Analysis& analysis) {
  const Features& features = analysis.features();
  if (!features.equal_lengths) return "none; with unequal lengths its ratio can grow as min(n, p)";
  if (const auto feature = beyond_the_thesis(analysis)) return no_ratio_with(*feature);
  if (analysis.problem().model() == Model::preemptive && features.longest > 1)
    return no_ratio_with("preemption of long jobs");
  return analysis.shape().bipartite
             ? "within 4 times the optimum"
             : "within 4 times the optimum, when every independent set is proven maximum";
}

std::string tree_color_guarantee(const Analysis& analysis) {
  return optimal_if(tree_color_is_exact(analysis), analysis);
}

std::string star_color_guarantee(const Analysis& analysis) {
  return optimal_if(analysis.problem().model() != Model::preemptive, analysis);
}

std::string pstar_color_guarantee(const Analysis& analysis) {
  return optimal_if(true, analysis);
}

std::string exact_guarantee(const Analysis& analysis) {
  return can_search_exhaustively(analysis)
             ? "optimal if it ends within its budget"
             : "optimal only if it splits into small components or the bound is met";
}

std::string auto_guarantee(const Analysis& analysis) {
  const std::optional<std::string_view> policy = exact_policy_for_class(analysis);
  if (policy && !analysis.problem().max_wait()) return fmt::format("optimal, by {}", *policy);
  return "no worse than any greedy order";
}

}  // namespace chromasim
