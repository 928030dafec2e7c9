#pragma once

// The planners that work within a budget. Each splits the problem into parts, starts every part from the best
// greedy schedule and a lower bound, and then shares the budget between searching and proving.

#include "core/planners/planner.hpp"

namespace chromasim {

/// Only searches.
Coloring plan_search(const PlanRequest& request);

/// Gives the exhaustive search nearly all of its budget.
Coloring plan_exact(const PlanRequest& request);

/// Also knows stars and forests, and keeps most of its budget for the heuristic.
Coloring plan_auto(const PlanRequest& request);

/// The policy by which `auto` would solve the whole problem at once, if there is one.
std::optional<std::string_view> exact_policy_for_class(const Analysis& analysis);

}  // namespace chromasim
