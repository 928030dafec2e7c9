#pragma once

#include <vector>

#include "core/graph/graph.hpp"

namespace chromasim {

/// A maximal independent set, by taking a vertex of least remaining degree again and again. O(n + m).
std::vector<int> min_degree_independent_set(const Graph& graph);

}  // namespace chromasim
