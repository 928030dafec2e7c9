#pragma once

#include <optional>
#include <unordered_map>
#include <vector>

#include "core/support/containers.hpp"
#include "scenarios/kinds/lan/topology.hpp"

namespace chromasim {

/// One link of a route, and the direction in which it is crossed.
struct Hop {
  int link = 0;
  bool backward = false;
};

/// Shortest routes: fewest links, then least latency, then the widest link, then the first listed.
class Router {
 public:
  explicit Router(const Topology& topology);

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
