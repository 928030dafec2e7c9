#pragma once

// p-Greedy and np-Greedy (thesis, section 4.1): each job in turn takes the smallest colors that its
// neighbours left free. They are within a factor of delta + 1 and 2 delta + 1 of the optimum on plain
// problems, and cost O(m log n) on m edges. co-greedy is the same first fit, on rounds.

#include <span>

#include "core/placing/placer.hpp"
#include "core/planners/planner.hpp"

namespace chromasim {

/// First fit in `model`, on jobs in an order that respects `after`.
Schedule first_fit(const Analysis& analysis, Model model, std::span<const JobIndex> jobs,
                   Placer::Search search = Placer::Search::thorough, Overtime* overtime = nullptr);

}  // namespace chromasim
