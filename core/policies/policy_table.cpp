#include "core/policies/policy_table.hpp"

#include <array>

#include "core/planners/auto.hpp"
#include "core/planners/greedy.hpp"
#include "core/planners/maxis.hpp"
#include "core/policies/conditions.hpp"

namespace chromasim {

std::span<const Policy> policy_table() {
  static const std::array table{
      Policy{.name = "auto",
             .summary = "the best planner there is for the problem",
             .promise = "no worse than any greedy order",
             .plan = plan_auto},
      Policy{.name = "p-greedy",
             .summary = "each job in turn takes the earliest free ticks",
             .strictest_model = Model::preemptive,
             .promise = "within Δ+1 of the optimum",
             .guarantee = p_greedy_guarantee,
             .plan = plan_p_greedy},
      Policy{.name = "np-greedy",
             .summary = "each job in turn takes the earliest gap that fits it whole",
             .strictest_model = Model::non_preemptive,
             .promise = "within 2Δ+1 of the optimum",
             .guarantee = np_greedy_guarantee,
             .plan = plan_np_greedy},
      Policy{.name = "co-greedy",
             .summary = "each job in turn joins the first round that suits it",
             .plan = plan_co_greedy},
      Policy{.name = "mmaxis",
             .summary = "each round is a largest independent set",
             .object = needs_graph,
             .plan = plan_maxis},
  };
  return table;
}

}  // namespace chromasim
