#pragma once

#include <vector>

#include "core/graph/graph.hpp"
#include "core/support/budget.hpp"

namespace chromasim {

struct IndependentSet {
  std::vector<int> vertices;
  bool is_maximum = true;  ///< Proven.
};

/// Always maximum on forests and bipartite graphs, and elsewhere if branch and bound ends within the
/// budget. Otherwise the best that a tabu search finds.
IndependentSet largest_independent_set(const Graph& graph, Budget& budget);

/// No independent set is larger. It is the independence number if the budget allows.
int independence_upper_bound(const Graph& graph, Budget& budget);

}  // namespace chromasim
