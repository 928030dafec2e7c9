#pragma once

// Builds a coloring class by class, each a large independent set of what is left (Wu and Hao), found by
// tabu search. Among sets of one size it prefers the vertices with most conflicts left, which eases every
// later class. With parents it is a partition crossover (Galinier and Hao): each search starts from one
// of a parent's largest remaining classes. Beyond the searches, it costs O(classes x vertices + edges).

#include <span>

#include "core/search/coloring/classes.hpp"
#include "core/support/budget.hpp"
#include "core/support/random.hpp"

namespace chromasim::search {

/// Spreads the budget over the classes, and always finishes the coloring.
std::vector<int> extract_classes(const BitGraph& graph, std::span<const Classes* const> parents,
                                 int expected_classes, Random& random, Budget& budget);

}  // namespace chromasim::search
