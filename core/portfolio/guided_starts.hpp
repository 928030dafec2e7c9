#pragma once

// Starts that use an online rule, and what only a planner knows. Each is empty where it does not apply.

#include "core/planners/planner.hpp"

namespace chromasim {

/// A job that least-remaining-first ends late is one that is worth holding back, even with a machine idle. So
/// this places the jobs whole, in the order in which that rule ends them.
Schedule in_order_of_preemptive_ends(const PlanRequest& request, const Budget& clock);

/// The rule for bundles, with ranks that were searched for in advance.
Schedule with_searched_bundle_ranks(const PlanRequest& request, const Schedule& start, Budget& budget);

}  // namespace chromasim
