#pragma once

// Star-color and pStar-color (thesis, section 5.2). The center starts at 0 or when some leaf ends; longer
// leaves wait for it or, with preemption, pause for it. Trying each such start is optimal, also with
// weights, and sorting the leaves is the whole cost: O(min(n + p, n log n)).

#include "core/planners/planner.hpp"

namespace chromasim {

Coloring plan_star_color(const PlanRequest& request);
Coloring plan_pstar_color(const PlanRequest& request);

}  // namespace chromasim
