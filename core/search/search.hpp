#pragma once

// An anytime search for every problem that the model can state. Plain sum coloring has a path of its own.
// Other problems breed a population of schedules or, when too large for that, anneal the best one.

#include "core/planners/planner.hpp"

namespace chromasim {

/// A schedule no worse than `start`. It ends with the budget, or on meeting the bound.
Schedule improve_by_search(const PlanRequest& request, Schedule start, Cost lower_bound, Budget& budget);

}  // namespace chromasim
