#pragma once

// An online rule in a world where everything goes to plan, without SimGrid. What it does there is a valid
// schedule, so a planner can start from it, and then cannot lose to the rule.

#include <optional>

#include "chromasim/policy.hpp"
#include "core/graph/analysis.hpp"
#include "core/support/budget.hpp"

namespace chromasim {

struct Replay {
  enum class Ending { whole, beaten, out_of_time };

  Ending ending = Ending::whole;
  Schedule slices;  ///< With machines only if the analysis has speeds.
};

/// It gives up as soon as the sum is sure to pass `to_beat`, or when the budget's clock runs out.
Replay replay(OnlineRule& rule, const Analysis& analysis, std::uint64_t seed, std::optional<Cost> to_beat,
              const Budget& clock);

}  // namespace chromasim
