#pragma once

// Annealing on the list of jobs, for long timelines. A move sends a ripple of changed times down the list,
// which dies out where the queue next empties. The move is priced by following the ripple to its end, so it
// is exact, and costs what it disturbs however long the list is. It keeps caps, rounds and speeds.

#include "core/graph/analysis.hpp"
#include "core/support/budget.hpp"
#include "core/support/random.hpp"

namespace chromasim::search {

/// The objective must be of jobs.
Schedule anneal_by_ripples(const Analysis& analysis, const Schedule& start, double heat, Random& random,
                           Budget& budget);

}  // namespace chromasim::search
