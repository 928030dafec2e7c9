#pragma once

// Which annealing suits which problem. Rounds and ejection change a few jobs and leave the rest in place,
// which suits many jobs running at once. A sweep shifts all that follows, which suits crowded problems.

#include <functional>
#include <vector>

#include "core/search/crew.hpp"
#include "core/search/incumbent.hpp"

namespace chromasim::search {

/// One thread's annealing of the whole problem. `heat` scales its temperatures: 1 forgets the start.
using Walk = std::function<Schedule(const Schedule& start, double heat, Random&, Budget&)>;

/// The walks that suit a problem with schedules like `typical`. There is always one.
std::vector<Walk> walks_for(const Analysis& analysis, const Schedule& typical);

/// Spends `share` of the crew's budget on the same walk from the incumbent, with a seed for each lane.
Candidate best_of_lanes(const Walk& walk, double heat, double share, const Incumbent& incumbent, Crew& crew);

}  // namespace chromasim::search
