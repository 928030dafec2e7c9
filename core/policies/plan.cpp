
#include <stdexcept>

#include "chromasim/planning.hpp"
#include "core/bounds/lower_bound.hpp"
#include "core/model/score.hpp"
#include "core/placing/machine_assignment.hpp"
#include "core/policies/policy_table.hpp"

namespace chromasim {

Plan plan(const Problem& problem, std::string_view policy_name, const PlanOptions& options) {
  const Policy& policy = find_policy(policy_name);
  if (policy.plan == nullptr)
    throw InputError(std::string(policy.name) +
                     " decides as jobs arrive, so it has no plan; use `run`, or a planner such as auto");
  const Analysis analysis(problem);
  const PlanRequest request(analysis, options);
  require_applicable(policy, analysis);
  Coloring coloring = policy.plan(request);

  const Score score = score_of(problem, coloring.slices);
  Plan result{.schedule = assign_machines(problem, std::move(coloring.slices)),
              .sum = score.sum,
              .lower_bound = coloring.lower_bound ? *coloring.lower_bound
                                                  : usual_lower_bound(analysis, request.budget(0)),
              .method = coloring.method.empty() ? std::string(policy.name) : coloring.method,
              .guarantee = coloring.guarantee ? *coloring.guarantee : guarantee_of(policy, analysis),
              .warnings = std::move(coloring.warnings)};

  if (score.overdue == 0 && result.lower_bound > result.sum) {
    throw std::logic_error("the lower bound exceeds the sum of a schedule");
  }
  result.optimal = score.overdue == 0 && result.lower_bound == result.sum;
  if (score.overdue > 0 && result.warnings.empty()) {
    result.warnings.push_back(policy.keeps_max_wait
                                  ? "found no schedule that keeps max_wait; this one passes it by the least"
                                  : std::string(policy.name) + " does not steer by max_wait; auto does");
  }
  return result;
}

}  // namespace chromasim
