#include "core/graph/graph.hpp"

#include <algorithm>

namespace chromasim {

Graph SubgraphMaker::induced(std::span<const int> vertices) {
  for (int index = 0; index < count_of(vertices); ++index) position_[vertices[index]] = index;
  const bool keeps_order = std::ranges::is_sorted(vertices);
  Graph subgraph;
  std::vector<int> neighbours;
  for (const int vertex : vertices) {
    neighbours.clear();
    for (const int neighbour : graph_[vertex]) {
      if (position_[neighbour] != outside) neighbours.push_back(position_[neighbour]);
    }
    if (!keeps_order) std::ranges::sort(neighbours);
    subgraph.push_back(neighbours);
  }
  for (const int vertex : vertices) position_[vertex] = outside;
  return subgraph;
}

SpanningForest spanning_forest(const Graph& graph) {
  SpanningForest forest{.parent = std::vector<int>(graph.size(), -1), .odd = std::vector<bool>(graph.size())};
  std::vector<bool> seen(graph.size());
  std::vector<int> component;
  for (int root = 0; root < count_of(graph); ++root) {
    if (seen[root]) continue;
    seen[root] = true;
    component.assign(1, root);
    for (std::size_t next = 0; next < component.size(); ++next) {
      const int vertex = component[next];
      for (const int neighbour : graph[vertex]) {
        if (seen[neighbour]) continue;
        seen[neighbour] = true;
        forest.parent[neighbour] = vertex;
        forest.odd[neighbour] = !forest.odd[vertex];
        component.push_back(neighbour);
      }
    }
    forest.components.push_back(component);
  }
  return forest;
}

bool is_bipartite(const Graph& graph, const SpanningForest& forest) {
  for (int vertex = 0; vertex < count_of(graph); ++vertex) {
    for (const int neighbour : graph[vertex]) {
      if (forest.odd[vertex] == forest.odd[neighbour]) return false;
    }
  }
  return true;
}

}  // namespace chromasim
