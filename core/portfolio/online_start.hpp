#pragma once

#include <functional>
#include <string>
#include <vector>

#include "core/planners/planner.hpp"

namespace chromasim {

struct OnlineStart {
  Schedule slices;  ///< Empty if no rule was tried.
  std::string rule;
  std::vector<std::string> untried;  ///< For lack of time, or of precision.
};

/// Gives that start for the jobs of one part. It is worked out only if some part asks.
using PartOfOnlineStart = std::function<OnlineStart()>;

/// The best schedule that any of our online rules gives, of those that keep mutual exclusion. Like the greedy
/// orders, this is not charged to the budget, but it stops in proportion to it.
OnlineStart best_online_start(const PlanRequest& request, const Budget& budget);

}  // namespace chromasim
