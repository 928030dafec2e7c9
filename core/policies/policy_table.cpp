#include "core/policies/policy_table.hpp"

#include <array>

#include "core/planners/auto.hpp"
#include "core/planners/greedy.hpp"
#include "core/planners/maxis.hpp"
#include "core/planners/star_color.hpp"
#include "core/planners/tree/tree_color.hpp"
#include "core/policies/conditions.hpp"

namespace chromasim {

std::span<const Policy> policy_table() {
  static const std::array table{
      Policy{.name = "auto",
             .summary = "an exact method wherever one is affordable, and otherwise search",
             .promise = "optimal on stars, forests and small problems; never worse than greedy",
             .keeps_max_wait = true,
             .guarantee = auto_guarantee,
             .plan = plan_auto},
      Policy{.name = "exact",
             .summary = "branch and bound, with every feature of the model",
             .promise = "optimal if it ends within its budget",
             .keeps_max_wait = true,
             .guarantee = exact_guarantee,
             .plan = plan_exact},
      Policy{.name = "search",
             .summary = "anytime local search, for any problem",
             .promise = "no worse than any greedy order",
             .keeps_max_wait = true,
             .plan = plan_search},
      Policy{.name = "pstar-color",
             .summary = "tries each start of the center; longer leaves pause for it",
             .strictest_model = Model::preemptive,
             .accepts = "stars",
             .promise = "optimal",
             .object = needs_star,
             .guarantee = pstar_color_guarantee,
             .plan = plan_pstar_color},
      Policy{.name = "star-color",
             .summary = "tries each start of the center; longer leaves wait for it",
             .accepts = "stars",
             .promise = "optimal without preemption",
             .object = needs_star,
             .guarantee = star_color_guarantee,
             .plan = plan_star_color},
      Policy{.name = "tree-color",
             .summary = "dynamic programming from the leaves up",
             .accepts = "forests; in co-scheduling only with equal lengths",
             .promise = "optimal without preemption",
             .object = needs_forest,
             .guarantee = tree_color_guarantee,
             .plan = plan_tree_color},
      Policy{.name = "p-greedy",
             .summary = "each job in turn takes the earliest free ticks",
             .strictest_model = Model::preemptive,
             .promise = "within Δ+1 times the optimum",
             .guarantee = p_greedy_guarantee,
             .plan = plan_p_greedy},
      Policy{.name = "np-greedy",
             .summary = "each job in turn takes the earliest gap that fits it whole",
             .strictest_model = Model::non_preemptive,
             .promise = "within 2Δ+1 times the optimum",
             .guarantee = np_greedy_guarantee,
             .plan = plan_np_greedy},
      Policy{.name = "co-greedy",
             .summary = "each job in turn joins the first round that suits it",
             .plan = plan_co_greedy},
      Policy{.name = "maxis",
             .summary = "each color class is a maximum independent set",
             .accepts = "equal lengths",
             .promise = "within 4 times the optimum",
             .object = needs_equal_lengths,
             .guarantee = maxis_guarantee,
             .plan = plan_maxis},
      Policy{.name = "bmaxis",
             .summary = "MaxIS with classes no larger than the machine cap",
             .accepts = "a machine cap",
             .promise = "within 4 times the optimum for equal lengths",
             .object = needs_cap,
             .guarantee = maxis_guarantee,
             .plan = plan_maxis},
      Policy{.name = "constrained-maxis",
             .summary = "MaxIS with one job from each machine in a class",
             .accepts = "pinned jobs",
             .promise = "within 4 times the optimum for equal lengths",
             .object = needs_pins,
             .guarantee = maxis_guarantee,
             .plan = plan_maxis},
      Policy{.name = "mmaxis",
             .summary = "each round is a maximum independent set, whatever the lengths",
             .promise = "none: its ratio can grow as min(n, p)",
             .object = needs_graph,
             .guarantee = maxis_guarantee,
             .plan = plan_maxis},
  };
  return table;
}

}  // namespace chromasim
