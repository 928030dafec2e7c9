#pragma once

#include "chromasim/policy.hpp"
#include "core/planners/planner.hpp"

namespace chromasim {

/// Throws PolicyError for a slice that names no job or machine of the problem, or no stretch of time.
/// Whether the schedule keeps the rules is left to the verifier.
Coloring run_users_planner(const std::string& name, const Planner& planner, const PlanRequest& request);

}  // namespace chromasim
