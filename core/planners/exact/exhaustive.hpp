#pragma once

// Depth-first branch and bound with a memory of explored states, for every feature of the model. It is
// exponential in the number of jobs and, with preemption, works tick by tick.

#include "chromasim/schedule.hpp"
#include "core/graph/analysis.hpp"
#include "core/support/budget.hpp"

namespace chromasim {

struct ExhaustiveSearch {
  Schedule better;        ///< Empty if it found nothing better that keeps max_wait.
  bool complete = false;  ///< Nothing better than that exists.
};

/// Whether the problem is small enough to try at all.
bool can_search_exhaustively(const Analysis& analysis);

/// Looks for a schedule that keeps max_wait and has a sum below `to_beat`, if that is given.
ExhaustiveSearch search_exhaustively(const Analysis& analysis, std::optional<Cost> to_beat, Budget& budget);

}  // namespace chromasim
