#pragma once

// MMaxIS (thesis, section 4.2): each round is a largest independent set of the jobs that are left.

#include "core/planners/planner.hpp"

namespace chromasim {

Coloring plan_maxis(const PlanRequest& request);

}  // namespace chromasim
