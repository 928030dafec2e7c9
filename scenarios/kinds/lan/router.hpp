#pragma once

#include <functional>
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

  /// Whether another route, perhaps over a parallel link, has as few links and as little latency.
  bool has_equal_routes(int from, int to) { return tree_from(from)[to].is_reached_in_several_ways; }
  /// Of those, the one whose busiest link is least busy, and then the least busy in all.
  std::vector<Hop> least_busy(int from, int to, const std::function<double(Hop)>& busy_time);

 private:
  /// How the shortest route from a source reaches a node.
  struct Reach {
    Hop by{.link = -1};
    int depth = -1;
    bool is_reached_in_several_ways = false;
    Nanoseconds latency = 0;
  };

  int end_of(Hop hop) const;
  int start_of(Hop hop) const { return end_of({hop.link, !hop.backward}); }
  const std::vector<Reach>& tree_from(int source);
  /// The last hops of the equal routes to a node.
  std::vector<Hop> last_hops(const std::vector<Reach>& tree, int node) const;

  const Topology& topology_;
  Lists<Hop> hops_from_;
  Lists<Hop> all_hops_to_;  // With the narrower of parallel links.
  std::unordered_map<int, std::vector<Reach>> trees_;
};

}  // namespace chromasim
