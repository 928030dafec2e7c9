#include "scenarios/kinds/lan/router.hpp"

#include <algorithm>
#include <map>
#include <tuple>

namespace chromasim {
namespace {

constexpr int unreached = -1;
constexpr std::size_t most_cached_nodes = 6'000'000;  // About 200 MB.

}  // namespace

Router::Router(const Topology& topology, double unknown_bandwidth) : topology_(topology) {
  const auto narrowness = [&](Hop hop) {
    const Channel& channel = topology.channel(hop);
    return std::pair(-channel.bandwidth.value_or(unknown_bandwidth), channel.latency);
  };
  std::map<std::pair<int, int>, Hop> widest_between;
  for (int link = 0; link < count_of(topology.links); ++link) {
    for (const Hop hop : {Hop{link, false}, Hop{link, true}}) {
      const int start = start_of(hop);
      Hop& widest = widest_between.try_emplace({start, end_of(hop)}, hop).first->second;
      if (narrowness(hop) < narrowness(widest)) widest = hop;
    }
  }
  hops_from_ = Lists<Hop>::gather(topology.nodes.size(), [&](auto add) {
    for (const auto& [ends, hop] : widest_between) add(ends.first, hop);
  });
  all_hops_to_ = Lists<Hop>::gather(topology.nodes.size(), [&](auto add) {
    for (int link = 0; link < count_of(topology.links); ++link) {
      for (const Hop hop : {Hop{link, false}, Hop{link, true}}) add(end_of(hop), hop);
    }
  });
  const auto preference = [&](Hop hop) {
    const Channel& channel = topology.channel(hop);
    return std::tuple(channel.latency, -channel.bandwidth.value_or(0), hop.link);
  };
  hops_from_.sort_each([&](Hop a, Hop b) { return preference(a) < preference(b); });
}

int Router::end_of(Hop hop) const {
  return hop.backward ? topology_.links[hop.link].from : topology_.links[hop.link].to;
}

std::vector<Hop> Router::last_hops(const std::vector<Reach>& tree, int node) const {
  std::vector<Hop> hops;
  for (const Hop hop : all_hops_to_[node]) {
    const Reach& before = tree[start_of(hop)];
    const bool is_as_short = before.depth != unreached && before.depth + 1 == tree[node].depth;
    if (is_as_short && before.latency + topology_.channel(hop).latency == tree[node].latency)
      hops.push_back(hop);
  }
  return hops;
}

const std::vector<Router::Reach>& Router::tree_from(int source) {
  if (const auto known = trees_.find(source); known != trees_.end()) return known->second;
  if (trees_.size() * hops_from_.size() > most_cached_nodes) trees_.clear();
  std::vector<Reach>& tree = trees_[source];
  tree.resize(hops_from_.size());
  tree[source].depth = 0;
  std::vector<int> queue{source};
  for (std::size_t next = 0; next < queue.size(); ++next) {
    const int node = queue[next];
    Reach& here = tree[node];
    if (node != source)
      here.is_reached_in_several_ways =
          tree[start_of(here.by)].is_reached_in_several_ways || last_hops(tree, node).size() > 1;
    for (const Hop hop : hops_from_[node]) {
      Reach& there = tree[end_of(hop)];
      const Reach through{
          .by = hop, .depth = here.depth + 1, .latency = here.latency + topology_.channel(hop).latency};
      const bool is_new = there.depth == unreached;
      if (is_new) queue.push_back(end_of(hop));
      if (is_new || (there.depth == through.depth && through.latency < there.latency)) there = through;
    }
  }
  return tree;
}

std::optional<std::vector<Hop>> Router::shortest(int from, int to) {
  const std::vector<Reach>& tree = tree_from(from);
  if (tree[to].depth == unreached) return std::nullopt;
  std::vector<Hop> route;
  for (int node = to; node != from; node = start_of(route.back())) route.push_back(tree[node].by);
  std::ranges::reverse(route);
  return route;
}

/// Works back from `to`, a layer of nodes at a time, and keeps for each its best way on.
std::vector<Hop> Router::least_busy(int from, int to, const std::function<double(Hop)>& busy_time) {
  struct WayOn {
    std::pair<double, double> busiest_and_sum;
    Hop first;
  };
  const std::vector<Reach>& tree = tree_from(from);
  std::map<int, WayOn> ways{{to, {}}};
  std::vector<int> queue{to};
  for (std::size_t next = 0; next < queue.size(); ++next) {
    const auto [busiest, sum] = ways[queue[next]].busiest_and_sum;
    for (const Hop hop : last_hops(tree, queue[next])) {
      const WayOn way{{std::max(busiest, busy_time(hop)), sum + busy_time(hop)}, hop};
      const auto [known, is_new] = ways.try_emplace(start_of(hop), way);
      if (is_new) queue.push_back(start_of(hop));
      if (way.busiest_and_sum < known->second.busiest_and_sum) known->second = way;
    }
  }
  std::vector<Hop> route;
  for (int node = from; node != to; node = end_of(route.back())) route.push_back(ways[node].first);
  return route;
}

std::optional<Hop> Router::direct(int from, int to) const {
  for (const Hop hop : hops_from_[from]) {
    if (end_of(hop) == to) return hop;
  }
  return std::nullopt;
}

}  // namespace chromasim
