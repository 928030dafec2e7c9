#pragma once

#include <vector>

#include "core/graph/graph.hpp"

namespace chromasim {

/// Each class lies within the one before.
struct Chordality {
  bool chordal = false;          ///< Every cycle of four or more has a chord.
  bool interval = false;         ///< The vertices are intervals, which conflict where they meet.
  bool proper_interval = false;  ///< And none need lie within another.
  /// Of an interval graph: the vertices by their left ends. Each one's later neighbours come right after it.
  std::vector<int> order;
};

Chordality chordality_of(const Graph& graph);

}  // namespace chromasim
