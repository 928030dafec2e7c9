#pragma once

// Split the jobs into sets that cannot overlap, and solve each set as a single machine. That only drops the
// conflicts between sets, so the sum over the sets is a lower bound.

#include "core/bounds/machine_bounds.hpp"
#include "core/graph/analysis.hpp"
#include "core/support/budget.hpp"

namespace chromasim {

/// The sets are the holders of a resource, busiest resource first. Needs no adjacency view.
Cost resource_partition_bound(const Problem& problem, std::span<const Task> tasks);

/// The sets are cliques, regrouped again and again while the budget lasts.
Cost clique_partition_bound(const ConflictGraph& graph, std::span<const Task> tasks, Budget& budget);

}  // namespace chromasim
