#pragma once

// Annealing on the rounds of a co-schedule whose best order is Smith's rule: no arrivals, handovers, `after`
// or max_wait. A job joins a round, or a round sheds its longest jobs, and those evicted go where they cost
// least. A move is priced from the few rounds that it changes.

#include "chromasim/schedule.hpp"
#include "core/graph/analysis.hpp"
#include "core/search/annealing.hpp"

namespace chromasim::search {

bool suits_round_annealing(const Analysis& analysis, const Schedule& start);

/// `heat` is as for anneal_by_ejection.
Schedule anneal_rounds(const Analysis& analysis, const Schedule& start, double heat, Random& random,
                       Budget& budget);

}  // namespace chromasim::search
