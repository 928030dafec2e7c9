#pragma once

// Bounds for machines of unequal speed. Each is below the sum that the unrounded durations allow.

#include "core/graph/analysis.hpp"
#include "core/support/budget.hpp"

namespace chromasim {

Cost bound_with_speeds(const Analysis& analysis, Budget& budget);

/// The problem with each length replaced by the duration on the fastest machine that the job may use, rounded
/// up. Pins become plain claims. It is the same problem, but for rounding, if `has_fixed_durations`.
Problem at_best_speeds(const Analysis& analysis);

/// Whether every job is pinned, or all machines are alike.
bool has_fixed_durations(const Analysis& analysis);

}  // namespace chromasim
