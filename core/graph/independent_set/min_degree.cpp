// A vertex of least degree rules out the fewest others. Buckets by degree find each in O(n + m) in all.

#include "core/graph/independent_set/methods.hpp"

#include <algorithm>

namespace chromasim {

std::vector<int> min_degree_independent_set(const Graph& graph) {
  constexpr int gone = -1;
  std::vector<int> degree(graph.size());
  // A vertex is listed again whenever its degree falls, so an entry may be stale.
  std::vector<std::vector<int>> with_degree;
  for (int vertex = count_of(graph) - 1; vertex >= 0; --vertex) {
    degree[vertex] = count_of(graph[vertex]);
    if (degree[vertex] >= count_of(with_degree)) with_degree.resize(degree[vertex] + 1);
    with_degree[degree[vertex]].push_back(vertex);
  }
  int least = 0;
  const auto remove = [&](int vertex) {
    degree[vertex] = gone;
    for (const int neighbour : graph[vertex]) {
      if (degree[neighbour] == gone) continue;
      --degree[neighbour];
      with_degree[degree[neighbour]].push_back(neighbour);
      least = std::min(least, degree[neighbour]);
    }
  };
  std::vector<int> chosen;
  while (least < count_of(with_degree)) {
    if (with_degree[least].empty()) {
      ++least;
      continue;
    }
    const int vertex = with_degree[least].back();
    with_degree[least].pop_back();
    if (degree[vertex] != least) continue;
    chosen.push_back(vertex);
    degree[vertex] = gone;
    for (const int neighbour : graph[vertex]) {
      if (degree[neighbour] != gone) remove(neighbour);
    }
  }
  return chosen;
}

}  // namespace chromasim
