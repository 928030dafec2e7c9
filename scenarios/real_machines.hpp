#pragma once

#include "chromasim/scenario.hpp"
#include "core/graph/analysis.hpp"

namespace chromasim {

/// The scenario's problem on the machines that it describes: with their speeds, if they have any, and then in
/// fine ticks.
inline Analysis on_real_machines(const Scenario& scenario) {
  const Environment& environment = scenario.environment;
  const Speeds speeds = environment.network ? Speeds() : speeds_of(scenario.problem, environment.speeds);
  const Problem problem = speeds.empty() ? scenario.problem : in_fine_ticks(scenario.problem, speeds);
  return Analysis(problem, environment.network.has_value(), speeds);
}

}  // namespace chromasim
