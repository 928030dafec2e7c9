#pragma once

#include <span>
#include <vector>

#include "chromasim/schedule.hpp"
#include "core/support/containers.hpp"

namespace chromasim::search {

/// A schedule without preemption as a list: each job starts as soon as those listed before it allow.
struct Turn {
  JobIndex job = 0;
  bool opens_round = true;  ///< Only in co-scheduling can it be false.
};
using Sequence = std::vector<Turn>;

/// By start time. It gives a schedule no worse, unless this one was preemptive.
Sequence sequence_of(const Problem& problem, const Schedule& schedule);

}  // namespace chromasim::search
