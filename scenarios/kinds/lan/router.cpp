#include "scenarios/kinds/lan/router.hpp"

#include <algorithm>
#include <map>
#include <tuple>

namespace chromasim {
namespace {

constexpr int unreached = -1;
constexpr std::size_t most_cached_hops = 20'000'000;

}  // namespace

Router::Router(const Topology& topology, double unknown_bandwidth) : topology_(topology) {
  const auto narrowness = [&](Hop hop) {
    const Channel& channel = topology.channel(hop);
    return std::pair(-channel.bandwidth.value_or(unknown_bandwidth), channel.latency);
  };
  std::map<std::pair<int, int>, Hop> widest_between;
  for (int link = 0; link < count_of(topology.links); ++link) {
    for (const Hop hop : {Hop{link, false}, Hop{link, true}}) {
      const int start = end_of({link, !hop.backward});
      Hop& widest = widest_between.try_emplace({start, end_of(hop)}, hop).first->second;
      if (narrowness(hop) < narrowness(widest)) widest = hop;
    }
  }
  hops_from_ = Lists<Hop>::gather(topology.nodes.size(), [&](auto add) {
    for (const auto& [ends, hop] : widest_between) add(ends.first, hop);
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

const std::vector<Hop>& Router::tree_from(int source) {
  if (const auto known = trees_.find(source); known != trees_.end()) return known->second;
  if (trees_.size() * hops_from_.size() > most_cached_hops) trees_.clear();
  std::vector<Hop>& arrives_by = trees_[source] = std::vector<Hop>(hops_from_.size(), {.link = unreached});
  std::vector<int> depth(hops_from_.size(), unreached);
  std::vector<Nanoseconds> latency(hops_from_.size());
  depth[source] = 0;
  std::vector<int> queue{source};
  for (std::size_t next = 0; next < queue.size(); ++next) {
    const int node = queue[next];
    for (const Hop hop : hops_from_[node]) {
      const int end = end_of(hop);
      const Nanoseconds through = latency[node] + topology_.channel(hop).latency;
      const bool is_new = depth[end] == unreached;
      if (is_new) queue.push_back(end);
      if (is_new || (depth[end] == depth[node] + 1 && through < latency[end])) {
        depth[end] = depth[node] + 1;
        latency[end] = through;
        arrives_by[end] = hop;
      }
    }
  }
  return arrives_by;
}

std::optional<std::vector<Hop>> Router::shortest(int from, int to) {
  const std::vector<Hop>& arrives_by = tree_from(from);
  std::vector<Hop> route;
  for (int node = to; node != from; node = end_of({route.back().link, !route.back().backward})) {
    if (arrives_by[node].link == unreached) return std::nullopt;
    route.push_back(arrives_by[node]);
  }
  std::ranges::reverse(route);
  return route;
}

std::optional<Hop> Router::direct(int from, int to) const {
  for (const Hop hop : hops_from_[from]) {
    if (end_of(hop) == to) return hop;
  }
  return std::nullopt;
}

}  // namespace chromasim
