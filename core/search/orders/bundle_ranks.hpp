#pragma once

// Ranks bundles that have too many jobs to time again and again. It pretends that each resource serves its
// shares by itself, best rank first, and that a bundle ends with its last share. A ranking is then priced in
// time proportional to the shares, however many jobs they hold, and hill climbing improves it.

#include <vector>

#include "chromasim/schedule.hpp"
#include "core/support/budget.hpp"
#include "core/support/random.hpp"

namespace chromasim::search {

/// From 1 up, starting from the order in which the bundles end in `start`.
std::vector<double> rank_bundles(const Problem& problem, const Schedule& start, Random& random,
                                 Budget& budget);

}  // namespace chromasim::search
