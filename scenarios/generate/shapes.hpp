#pragma once

// The edges of synthetic graphs on the vertices 0 to count - 1. In a tree, each edge is (parent, child).

#include <utility>
#include <vector>

#include "core/support/random.hpp"

namespace chromasim::shapes {

using Edges = std::vector<std::pair<int, int>>;

Edges path(int count);
Edges star(int count);
/// A path of half the vertices, with the rest as leaves on it.
Edges caterpillar(int count, Random& random);
/// Each vertex joins an earlier one, chosen uniformly.
Edges random_tree(int count, Random& random);
/// Each vertex joins an earlier one, the likelier the more children that has, as with shells and makes.
Edges preferential_tree(int count, Random& random);
/// Nearly regular: `degree` random matchings, less the repeats.
Edges bounded_degree(int count, int degree, Random& random);
/// Each pair is joined with this probability; if `bipartite`, only those of an even and an odd vertex.
Edges random_graph(int count, double density, bool bipartite, Random& random);
/// The overlaps of random intervals, with `degree` for each on average.
Edges interval_graph(int count, int degree, Random& random);

/// Kubicka and Schwenk's tree, whose least sum of unit colors gives the root the color `colors`.
Edges tree_needing_colors(int colors);

struct MmaxisTrap {
  Edges edges;
  int long_jobs = 0;  ///< They come first.
};
/// The graph of Theorem 4.5, on side x side vertices.
MmaxisTrap mmaxis_trap(int side);

}  // namespace chromasim::shapes
