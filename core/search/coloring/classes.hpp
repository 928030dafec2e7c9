#pragma once

#include <vector>

#include "core/search/coloring/bit_graph.hpp"

namespace chromasim::search {

/// A proper coloring with its largest class first. Colors count from 0, and the sum from 1.
struct Classes {
  std::vector<int> color;
  int count = 0;
  std::int64_t sum = 0;

  std::int64_t score() const { return sum; }
};

/// Sorts the classes by size and lets each vertex fall to its first free one, until that gains no more.
Classes settled(const BitGraph& graph, std::vector<int> color);

/// Roughly how many vertices must change class to turn one coloring into the other.
int distance(const Classes& a, const Classes& b);

}  // namespace chromasim::search
