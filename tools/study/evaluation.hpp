#pragma once

#include "chromasim/study.hpp"
#include "tools/output/outcome.hpp"

namespace chromasim {

/// Plans and verifies the plan.
Outcome plan_scenario(const Scenario& scenario, const Policy& policy, const Options& options);
/// Schedules, simulates and verifies the trace.
Outcome run_scenario(const Scenario& scenario, const Policy& policy, const Options& options);

/// For a budget that goes to the lower bound alone.
PlanOptions bounding_options(const Options& options);

}  // namespace chromasim
