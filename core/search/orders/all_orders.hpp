#pragma once

// Proves the optimum of a few jobs with bundles or machine speeds, which the exhaustive search does not know.
// It tries every list of the jobs by start, with every choice of machines, and so takes factorial time.

#include "core/planners/exact/exhaustive.hpp"

namespace chromasim {

bool can_try_all_orders(const Analysis& analysis);

/// As `search_exhaustively`.
ExhaustiveSearch try_all_orders(const Analysis& analysis, std::optional<Cost> to_beat, Budget& budget);

}  // namespace chromasim
