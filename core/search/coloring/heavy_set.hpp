#pragma once

// Tabu search for a heavy independent set. It adds vertices while it can, and then forces in one that evicts
// few members. Those may not return at once, so the walk does not undo its own moves. A move reads one row
// of bits for each member.

#include "core/search/coloring/bit_graph.hpp"
#include "core/support/budget.hpp"
#include "core/support/random.hpp"

namespace chromasim::search {

/// The independent set of most worth that a tabu search from `start` meets among the vertices `open`.
/// There must be one open vertex at least, and each must have a positive worth.
std::vector<int> heavy_independent_set(const BitGraph& graph, const std::vector<Word>& open,
                                       std::vector<int> start, const std::vector<double>& worth,
                                       Random& random, Budget& budget);

}  // namespace chromasim::search
