#pragma once

// The ejection search on large preemptive problems, where it cannot see the whole. Time is cut into windows.
// Within one, the work that each job does there is a small problem of its own, in which only the jobs that
// end there count. No work crosses a cut, so windows can be improved side by side and simply joined, at a
// cost in proportion to the slices.

#include "chromasim/schedule.hpp"
#include "core/search/crew.hpp"

namespace chromasim::search {

/// Spends `share` of the crew's budget. The problem must have no handovers, which would cross the cuts.
Schedule anneal_time_windows(const Problem& problem, Schedule start, double heat, Crew& crew, double share);

}  // namespace chromasim::search
