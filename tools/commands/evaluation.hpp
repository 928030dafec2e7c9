#pragma once

#include "tools/commands/commands.hpp"
#include "tools/output/outcome.hpp"

namespace chromasim {

/// Plans and verifies the plan.
Outcome plan_scenario(const Scenario& scenario, const Options& options);
/// Schedules, simulates and verifies the trace.
Outcome run_scenario(const Scenario& scenario, const Options& options);

}  // namespace chromasim
