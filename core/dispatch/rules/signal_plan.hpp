#pragma once

// A fixed signal plan for a problem whose jobs hold resources in groups, from its mean demand.

#include <vector>

#include "chromasim/problem.hpp"

namespace chromasim {

struct SignalPhase {
  Ticks start = 0;  ///< Of its green, within the cycle.
  Ticks end = 0;
  std::vector<bool> is_green;  ///< For each group.
};

struct SignalPlan {
  std::vector<int> group_of_job;            ///< Jobs with the same claims, or in one lane, share a signal.
  std::vector<double> saturation_of_group;  ///< Of its busiest lane.
  std::vector<SignalPhase> phases;
  Ticks cycle = 0;
};

/// Every group has a green that is long enough for its longest job.
SignalPlan signal_plan_for(const Problem& problem);

}  // namespace chromasim
