#pragma once

#include <span>
#include <vector>

#include "core/support/containers.hpp"

namespace chromasim {

/// A plain undirected graph: for each vertex its neighbours, ascending.
using Graph = Lists<int>;

/// Cuts subgraphs out of one graph, each at a cost that depends only on its own vertices.
class SubgraphMaker {
 public:
  explicit SubgraphMaker(const Graph& graph) : graph_(graph), position_(graph.size(), outside) {}
  /// Vertex i of the result is `vertices[i]`.
  Graph induced(std::span<const int> vertices);

 private:
  static constexpr int outside = -1;

  const Graph& graph_;
  std::vector<int> position_;
};

/// Breadth-first trees that cover a graph.
struct SpanningForest {
  Lists<int> components;    ///< Each in the order of the search, so parents come before children.
  std::vector<int> parent;  ///< -1 for a root.
  std::vector<bool> odd;    ///< Whether the depth is.
};
SpanningForest spanning_forest(const Graph& graph);

/// Whether every edge joins an even depth to an odd one.
bool is_bipartite(const Graph& graph, const SpanningForest& forest);

}  // namespace chromasim
