#pragma once

// Crossovers of schedules. Annealing seldom moves a whole group of jobs from one time to another. These do,
// and first fit then makes the order that they give into a schedule, so a child never has a conflict.
// Beyond first fit, a splice costs a sort, and interleaving a pass over one parent for each group.

#include <vector>

#include "chromasim/schedule.hpp"
#include "core/graph/analysis.hpp"
#include "core/support/random.hpp"

namespace chromasim::search {

/// The front of one parent, then the other jobs as the second parent has them.
Schedule splice(const Analysis& analysis, const Schedule& front, const Schedule& back, Random& random);

/// Again and again, from either parent, the jobs left that run together and finish most weight for their
/// time.
Schedule interleave_best_groups(const Analysis& analysis, const Schedule& a, const Schedule& b,
                                Random& random);

}  // namespace chromasim::search
