#pragma once

// The ways to an independent set that independent_set.cpp chooses among.

#include <optional>
#include <vector>

#include "core/graph/graph.hpp"
#include "core/support/budget.hpp"

namespace chromasim {

/// A maximal set, by taking a vertex of least remaining degree again and again. O(n + m).
std::vector<int> min_degree_independent_set(const Graph& graph);

/// A maximum set of a bipartite graph, from a maximum matching. O(m sqrt n).
std::vector<int> bipartite_independent_set(const Graph& graph, const std::vector<bool>& is_left);

/// A set at least as large as `start`, by tabu search until the budget ends.
std::vector<int> improved_independent_set(const Graph& graph, const std::vector<int>& start, Budget& budget);

struct ExhaustiveResult {
  std::vector<int> larger;  ///< The largest found with more than `size` vertices, or empty.
  bool complete = false;    ///< There is none larger than that.
};
/// Branch and bound, with a bit for each pair of vertices.
ExhaustiveResult independent_set_larger_than(const Graph& graph, int size, Budget& budget);

}  // namespace chromasim
