#pragma once

// An online rule in a world where everything goes to plan, without SimGrid. What it does there is a valid
// schedule, so a planner can start from it, and then cannot lose to the rule.

#include <optional>

#include "chromasim/policy.hpp"
#include "core/graph/analysis.hpp"
#include "core/support/budget.hpp"

namespace chromasim {

struct Replay {
  /// `too_fine`: a job or a turn was too short for the ticks, or for a rule's clock in seconds.
  enum class Ending { whole, beaten, out_of_time, too_fine };

  Ending ending = Ending::whole;
  Schedule slices;  ///< With machines only if the analysis has speeds.
};

/// It gives up as soon as the sum is sure to pass `to_beat`, or when the budget's clock runs out.
Replay replay(OnlineRule& rule, const Analysis& analysis, std::uint64_t seed, std::optional<Cost> to_beat,
              const Budget& clock);

/// The past that a replay takes up.
struct ReplayStart {
  Ticks time = 0;
  /// Jobs like these have just given up their resources, so their rivals owe a handover.
  std::vector<JobIndex> last_holders;
};

/// Throws PolicyError if the rule leaves a job waiting for ever.
Schedule replay_from(const ReplayStart& start, OnlineRule& rule, std::string_view name,
                     const Analysis& analysis, std::uint64_t seed);

}  // namespace chromasim
