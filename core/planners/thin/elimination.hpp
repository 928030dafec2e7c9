#pragma once

// Variable elimination: dynamic programming along a tree decomposition (Jansen; thesis, section 2.2). Each
// vertex chooses a value at a cost, and some values of neighbours clash. The vertices are taken out one by
// one, each leaving a table of its best cost for all values of the vertices that it is still tied to.
//
// A table that would be too large is split, and the parts may then choose different values. That gives a
// lower bound (Dechter and Rish's mini-buckets).

#include <functional>
#include <optional>
#include <vector>

#include "core/graph/graph.hpp"
#include "core/support/budget.hpp"

namespace chromasim::thin {

/// A cost in a table. Narrow, so that many are added at once.
using Charge = std::int32_t;
/// The cost of a clash. The costs of all vertices together must stay below it.
inline constexpr Charge prohibitive = 1 << 29;

struct Choices {
  std::vector<std::vector<Charge>> costs;  ///< By vertex and value.
  /// The values of `a`, from the first up to the second, that clash with that value of its neighbour `b`.
  std::function<std::pair<int, int>(int a, int b, int value_of_b)> clashes;
};

struct Chosen {
  Cost least = 0;           ///< No choice costs less.
  std::vector<int> values;  ///< A choice of that cost. Empty if tables were split, or if there is none.
};

class Elimination {
 public:
  struct Limits {
    std::size_t cells_of_a_table = 0;
    bool may_split = false;
    Steps steps = 0;
  };

  /// For vertices with about these numbers of values. Nothing if it cannot keep the limits.
  static std::optional<Elimination> plan(const Graph& graph, const std::vector<int>& value_counts,
                                         Limits limits);

  /// Nothing if the budget ends first.
  std::optional<Chosen> solve(const Choices& choices, Budget& budget) const;

  /// The vertices that index a table. The last goes out first, and its values lie side by side.
  using Scope = std::vector<int>;
  /// Adds up some tables, and takes the least over the values of their last vertex.
  struct Merger {
    std::vector<int> inputs;
    int output = 0;
  };
  struct Turn {
    int vertex = 0;
    std::vector<Merger> mergers;  ///< More than one if its table is split.
  };

 private:
  std::vector<Scope> scopes_;  // The edges' tables come first.
  int edge_count_ = 0;
  std::vector<Turn> turns_;
};

}  // namespace chromasim::thin
