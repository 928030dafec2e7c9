#include "core/planners/classes/colored_in_order.hpp"

#include "core/bounds/lower_bound.hpp"
#include "core/planners/greedy.hpp"
#include "core/policies/conditions.hpp"

namespace chromasim {

Coloring colored_in_order(const PlanRequest& request, std::span<const JobIndex> order,
                          std::int64_t least_sum) {
  const Problem& problem = request.problem();
  const Model model = std::max(problem.model(), Model::non_preemptive);
  Coloring coloring{.slices = first_fit(request.analysis(), model, order)};
  if (beyond_plain_coloring(request.analysis())) return coloring;
  const Cost own = Cost{least_sum} * problem.job(0).weight * problem.job(0).length;
  ProvenBound bound{own, ""};
  if (own < sum_completion(problem, coloring.slices)) {
    ProvenBound usual = usual_bound(request.analysis(), request.budget(0));
    if (usual.sum > own) bound = std::move(usual);
  }
  coloring.lower_bound = bound.sum;
  coloring.bound_method = bound.method;
  return coloring;
}

}  // namespace chromasim
