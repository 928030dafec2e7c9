#pragma once

#include "core/planners/planner.hpp"

namespace chromasim {

/// The best planner there is for the problem.
Coloring plan_auto(const PlanRequest& request);

}  // namespace chromasim
