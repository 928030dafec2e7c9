#pragma once

// Beam search for jobs that queue in chains, as cars do in lanes. With long handovers a good schedule serves
// each chain in batches, which neither first fit nor small changes to it will find.
//
// Partial schedules grow a job at a time, by Giffler and Thompson's rule: take the head of a chain that could
// end first, or a head that conflicts with it and could start before it has cleared. They are ranked by the
// waiting so far, plus what their delays are sure to cause further down each chain. The cost is O(n width
// chains^2). A job may also wait for one in another chain, as a car does for a crossing's call.

#include <optional>

#include "chromasim/schedule.hpp"
#include "core/support/budget.hpp"

namespace chromasim {

/// Nothing unless the jobs stand in a few chains of `after` and make a few kinds of claim, with no edges, cap
/// or rounds. The budget sets the width of the beam.
std::optional<Schedule> plan_chains_by_beam(const Problem& problem, Budget& budget);

}  // namespace chromasim
