#include "scenarios/generate/shapes.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "chromasim/error.hpp"
#include "core/support/containers.hpp"
#include "core/support/text.hpp"
#include "scenarios/limits.hpp"

namespace chromasim::shapes {
namespace {

void check_edge_count(double expected) {
  if (expected > limits::relations)
    throw InputError(
        fmt::format("the graph would pass the limit of {} conflicts", grouped(limits::relations)));
}

template <class ParentOf>
Edges tree_by(int count, ParentOf parent_of) {
  Edges edges;
  for (int vertex = 1; vertex < count; ++vertex) edges.emplace_back(parent_of(vertex, edges), vertex);
  return edges;
}

/// A root saves `color - lower` by taking a lower color, so it gets one child more than that which wants it.
void grow_root_of_color(int color, Edges& edges) {
  const int root = count_of(edges);
  for (int lower = 1; lower < color; ++lower) {
    for (int copy = 0; copy <= color - lower; ++copy) {
      edges.emplace_back(root, count_of(edges) + 1);
      grow_root_of_color(lower, edges);
    }
  }
}

}  // namespace

Edges path(int count) {
  return tree_by(count, [](int vertex, const Edges&) { return vertex - 1; });
}

Edges star(int count) {
  return tree_by(count, [](int, const Edges&) { return 0; });
}

Edges caterpillar(int count, Random& random) {
  const int spine = (count + 1) / 2;
  return tree_by(count,
                 [&](int vertex, const Edges&) { return vertex < spine ? vertex - 1 : random.below(spine); });
}

Edges random_tree(int count, Random& random) {
  return tree_by(count, [&](int vertex, const Edges&) { return random.below(vertex); });
}

Edges preferential_tree(int count, Random& random) {
  return tree_by(count, [&](int vertex, const Edges& edges) {
    return !edges.empty() && random.chance(0.5) ? random.pick(edges).first : random.below(vertex);
  });
}

Edges bounded_degree(int count, int degree, Random& random) {
  check_edge_count(0.5 * count * degree);
  Edges edges;
  std::vector<int> vertices = indices(count);
  for (int matching = 0; matching < degree; ++matching) {
    random.shuffle(vertices);
    for (int at = 1; at < count; at += 2) edges.emplace_back(std::minmax(vertices[at - 1], vertices[at]));
  }
  std::ranges::sort(edges);
  edges.erase(std::unique(edges.begin(), edges.end()), edges.end());
  return edges;
}

Edges random_graph(int count, double density, bool bipartite, Random& random) {
  check_edge_count((bipartite ? 0.25 : 0.5) * density * count * count);
  // Leaping over the pairs that get no edge makes the cost that of the edges, not of the pairs.
  const double leap_scale = density >= 1 ? 0 : -1 / std::log1p(-density);
  const auto leap = [&] {
    return static_cast<std::int64_t>(1 + std::min<double>(count, leap_scale * random.exponential()));
  };
  Edges edges;
  for (int a = 0; density > 0 && a < count; ++a) {
    for (std::int64_t b = a + leap(); b < count; b += leap()) {
      if (!bipartite || (a + b) % 2 == 1) edges.emplace_back(a, b);
    }
  }
  return edges;
}

Edges interval_graph(int count, int degree, Random& random) {
  check_edge_count(0.5 * count * std::min(count, degree));
  std::vector<double> starts(count);
  for (double& start : starts) start = count * random.uniform();
  std::ranges::sort(starts);
  Edges edges;
  for (int a = 0; a < count; ++a) {
    const double end = starts[a] + degree * random.uniform();
    for (int b = a + 1; b < count && starts[b] < end; ++b) edges.emplace_back(a, b);
  }
  return edges;
}

Edges tree_needing_colors(int colors) {
  Edges edges;
  grow_root_of_color(colors, edges);
  return edges;
}

MmaxisTrap mmaxis_trap(int side) {
  check_edge_count(0.5 * std::pow(side, 4));
  // Long job g belongs with the short jobs of group g, and conflicts with those of every other group.
  MmaxisTrap trap{.long_jobs = side - 1};
  std::vector<int> group = indices(trap.long_jobs);
  for (int index = 0; index < side - 1; ++index)
    group.insert(group.end(), index == 0 ? side + 1 : side, index);
  for (int b = trap.long_jobs; b < count_of(group); ++b) {
    for (int a = 0; a < b; ++a) {
      if (group[a] != group[b]) trap.edges.emplace_back(a, b);
    }
  }
  return trap;
}

}  // namespace chromasim::shapes
