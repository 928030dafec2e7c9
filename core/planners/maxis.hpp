#pragma once

// The MaxIS family (thesis, section 4.2): each round is a maximum independent set of the jobs that are left.
// With equal lengths it is MaxIS, within 4 of the optimum; under a machine cap bMaxIS; with pins, which are
// conflicts like any other, the constrained problem; with any lengths MMaxIS, which has no constant ratio.
// The cost is one independent set for each round.

#include "core/planners/planner.hpp"

namespace chromasim {

struct MaxisRounds {
  Schedule slices;
  bool sets_are_maximum = true;
};

MaxisRounds maxis_rounds(const Analysis& analysis, Budget& budget);

Coloring plan_maxis(const PlanRequest& request);

}  // namespace chromasim
