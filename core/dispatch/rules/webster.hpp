#pragma once

// A fixed signal plan by Webster's method, from the mean demand, as an engineer would make it from counts.

#include <vector>

#include "chromasim/problem.hpp"

namespace chromasim {

struct SignalPhase {
  Ticks start = 0;  ///< Of its green, within the cycle.
  Ticks end = 0;
  std::vector<bool> is_green;  ///< For each group.
};

struct SignalPlan {
  std::vector<int> group_of_job;  ///< Jobs with the same claims, or in one lane, share a signal.
  int group_count = 0;
  std::vector<SignalPhase> phases;
  Ticks cycle = 0;
};

/// Every group has a green that is long enough for its longest job.
SignalPlan webster_plan(const Problem& problem);

}  // namespace chromasim
