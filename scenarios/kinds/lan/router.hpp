#pragma once

#include <optional>
#include <unordered_map>
#include <vector>

#include "core/support/containers.hpp"
#include "scenarios/kinds/lan/topology.hpp"

namespace chromasim {

/// Shortest routes: fewest links, then least latency, then the widest link, then the first listed. Of
/// parallel links only the widest is used.
class Router {
 public:
  /// A link without a bandwidth counts as having `unknown_bandwidth`.
  Router(const Topology& topology, double unknown_bandwidth);

  std::optional<std::vector<Hop>> shortest(int from, int to);
  /// The best link that joins two nodes directly.
  std::optional<Hop> direct(int from, int to) const;

 private:
  int end_of(Hop hop) const;
  /// For each node, the hop by which the shortest route from `source` reaches it.
  const std::vector<Hop>& tree_from(int source);

  const Topology& topology_;
  Lists<Hop> hops_from_;
  std::unordered_map<int, std::vector<Hop>> trees_;
};

}  // namespace chromasim
