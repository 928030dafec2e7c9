#pragma once

// The two planners that prove what they can. Both split the problem into parts, start each from a good
// heuristic schedule and a lower bound, and run the exhaustive search where it can fit.

#include "core/planners/planner.hpp"

namespace chromasim {

/// Gives the exhaustive search nearly all of its budget.
Coloring plan_exact(const PlanRequest& request);

/// Also knows stars and forests, and keeps most of its budget for the heuristic.
Coloring plan_auto(const PlanRequest& request);

/// The policy by which `auto` would solve the whole problem at once, if there is one.
std::optional<std::string_view> exact_policy_for_class(const Analysis& analysis);

}  // namespace chromasim
