#pragma once

// A fixed-time plan as an engineer states it. Times are seconds, and a green is what the lamps show.

#include "scenarios/details.hpp"

namespace chromasim::signals {

struct FixedCycle {
  struct Phase {
    std::vector<int> movements;
    std::vector<int> yielding;  ///< Those of them that give way.
    double green = 0;
  };

  std::vector<Phase> phases;
  double yellow = 0;  ///< After each phase, like the next.
  double all_red = 0;
  std::vector<double> saturation;  ///< By movement: that of its busiest lane.

  double seconds() const;
  /// In a cycle, with the changes through which it stays green.
  double green_of(int movement) const;
};

/// The one that the policy `fixed-time` follows.
FixedCycle cycle_as_simulated(const Problem& problem, const IntersectionDetails& intersection);

/// For the intersection's SUMO light, in whole seconds. It serves every movement, with cars or without, and
/// lets turns give way where that loses less time.
FixedCycle cycle_for_sumo(const IntersectionDetails& intersection, std::optional<double> max_wait);

}  // namespace chromasim::signals
