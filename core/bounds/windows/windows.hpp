#pragma once

#include "core/bounds/bound_request.hpp"
#include "core/support/budget.hpp"

namespace chromasim {

/// For jobs that arrive over time and are not preempted. It ignores a machine cap.
bool suits_windows(const BoundRequest& request, Steps steps);

/// Bounds the jobs of one of `part_count` stretches of time. The parts' bounds add up.
Cost window_bound(const BoundRequest& request, int part, int part_count, Budget& budget);

}  // namespace chromasim
