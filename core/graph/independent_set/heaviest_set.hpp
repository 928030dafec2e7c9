#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "core/graph/graph.hpp"
#include "core/support/budget.hpp"

namespace chromasim {

struct HeavierSet {
  std::vector<int> vertices;  ///< Empty if it found none.
  std::int64_t weight = 0;    ///< Of those, or else the weight that was to be passed.
  bool is_proven = false;     ///< No independent set is heavier than that.
};

/// Looks for the heaviest independent set above a weight. The higher that is, the sooner it ends.
HeavierSet heaviest_set_above(const Graph& graph, std::span<const std::int64_t> weights, std::int64_t weight,
                              Budget& budget);

}  // namespace chromasim
