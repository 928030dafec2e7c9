#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "core/support/text.hpp"
#include "scenarios/draft/job_rows.hpp"
#include "scenarios/draft/name_lists.hpp"
#include "scenarios/kinds/lan/amounts.hpp"
#include "scenarios/kinds/lan/fabric.hpp"
#include "scenarios/kinds/lan/router.hpp"
#include "scenarios/kinds/lan/topology_keys.hpp"

namespace chromasim {
namespace {

constexpr double assumed_bandwidth = 1e9 / 8;

std::optional<double> default_bandwidth_of(const Record& scenario, Reading& reading) {
  const std::optional<Field> bandwidth = scenario.find("bandwidth");
  return bandwidth ? std::optional(read_bandwidth(*bandwidth, reading)) : std::nullopt;
}

enum class Routing { unsaid, shortest, spread };

Routing routing_of(const Record& scenario) {
  const std::optional<Field> routing = scenario.find("routing");
  if (!routing) return Routing::unsaid;
  return parse_choice(*routing, {"shortest", "spread"}) == 0 ? Routing::shortest : Routing::spread;
}

class TopologyFabric : public Fabric {
 public:
  TopologyFabric(const Record& scenario, Draft& draft)
      : draft_(draft),
        topology_(read_topology_of(scenario, draft)),
        full_duplex_(is_full_duplex(scenario)),
        routing_(routing_of(scenario)),
        default_bandwidth_(default_bandwidth_of(scenario, draft.reading())),
        router_(topology_, default_bandwidth_.value_or(0)) {
    topology_.positions.resize(topology_.nodes.size());
    for (int node = 0; node < topology_.nodes.size(); ++node)
      details().nodes.push_back({name_of(node), topology_.positions[node]});
    for (const TopologyLink& link : topology_.links) declare(link);
    booked_.resize(network().links.size());
  }

  int route_of(const Record& session) override {
    std::vector<int> stops = stops_of(session);
    const auto [entry, is_new] =
        known_routes_.try_emplace({session.has("route"), stops}, count_of(network().routes));
    if (is_new) {
      add_route(session.has("route") ? hops_through(stops, session) : shortest_hops(stops, session));
      if (!session.has("route")) note_equal_routes(entry->second, stops.front(), stops.back(), session);
    }
    if (session.has("size") && !default_bandwidth_ && route_lacks_bandwidth_[entry->second]) {
      draft_.reading().warn({session.where().file, 0},
                            "links without a bandwidth are taken to have 1Gbps; set 'bandwidth' to choose");
    }
    return entry->second;
  }

  int next_route(int usual, double bytes) override {
    const auto ends = ends_of_spread_routes_.find(usual);
    if (ends == ends_of_spread_routes_.end()) return usual;
    // With this session, which holds a narrow link for longer.
    const auto busy_time = [&](Hop hop) {
      const int link = channel_of(hop);
      return booked_[link] + std::max(1.0, bytes) / network().links[link].bandwidth;
    };
    const std::vector<Hop> hops = router_.least_busy(ends->second.first, ends->second.second, busy_time);
    std::vector<int> channels;
    for (const Hop hop : hops) channels.push_back(channel_of(hop));
    const auto [entry, is_new] = spread_routes_.try_emplace(channels, count_of(network().routes));
    if (is_new) add_route(hops);
    return entry->second;
  }

  void book(int route, Nanoseconds length) override {
    if (routing_ != Routing::spread) return;
    for (const int link : network().routes[route].links) booked_[link] += to_seconds(length);
  }

 private:
  int channel_of(Hop hop) const { return full_duplex_ ? 2 * hop.link + (hop.backward ? 1 : 0) : hop.link; }

  void note_equal_routes(int route, int from, int to, const Record& session) {
    if (routing_ == Routing::shortest || !router_.has_equal_routes(from, to)) return;
    if (routing_ == Routing::spread) {
      ends_of_spread_routes_[route] = {from, to};
      return;
    }
    const Location file{session.where().file, 0};
    if (draft_.reading().has_warned("routing", file)) return;
    draft_.reading().warn_once(
        "routing", file,
        fmt::format("there are equally short routes, as from {} to {}, and sessions take only the first; "
                    "'routing: spread' uses them all, and 'routing: shortest' keeps this",
                    in_quotes(name_of(from)), in_quotes(name_of(to))));
  }

  const std::string& name_of(int node) const { return topology_.nodes.names()[node]; }

  void declare(const TopologyLink& link) {
    const auto add_channel = [&](const std::string& name, const Channel& channel) {
      const ResourceIndex resource = draft_.new_resource(name);
      network().links.push_back({draft_.resources().names()[resource],
                                 channel.bandwidth.value_or(default_bandwidth_.value_or(assumed_bandwidth))});
      details().link_of_resource.push_back(count_of(details().links));
    };
    details().link_names.push_back(
        link.id.empty() ? fmt::format("{}-{}", name_of(link.from), name_of(link.to)) : link.id);
    if (full_duplex_) {
      add_channel(fmt::format("{}>{}", link.id.empty() ? name_of(link.from) : link.id, name_of(link.to)),
                  link.forward);
      add_channel(fmt::format("{}>{}", link.id.empty() ? name_of(link.to) : link.id, name_of(link.from)),
                  link.backward);
    } else {
      add_channel(details().link_names.back(), link.forward);
    }
    details().links.emplace_back(link.from, link.to);
  }

  int node_named(const Field& name) const {
    if (const std::optional<int> node = topology_.nodes.find(name.text)) return *node;
    if (const auto node = topology_.other_names.find(name.text); node != topology_.other_names.end())
      return node->second;
    name.where.fail(fmt::format("unknown node {} in {}{}", in_quotes(name.text), name.label(),
                                topology_.nodes.hint_for(name.text)));
  }

  std::vector<int> nodes_of_route(const Record& session) const {
    std::vector<int> nodes;
    if (session.is_list("route")) {
      for (const Field& name : session.list("route")) nodes.push_back(node_named(name));
    } else if (std::optional<Field> name = session.find("route")) {
      const auto is_known = [&](std::string_view text) {
        return topology_.nodes.find(text) || topology_.other_names.contains(text);
      };
      for (const std::string_view text : known_names_in(name->text, session.is_csv_row(), is_known)) {
        name->text = text;
        nodes.push_back(node_named(*name));
      }
    }
    return nodes;
  }

  /// The ends, with the nodes of `route` between them. `route` may include the ends, or stand for them.
  std::vector<int> stops_of(const Record& session) const {
    std::vector<int> stops = nodes_of_route(session);
    const bool ends_are_optional = stops.size() >= 2;
    if (session.has("from") || !ends_are_optional) {
      const int from = node_named(session.require("from"));
      if (stops.empty() || stops.front() != from) stops.insert(stops.begin(), from);
    }
    if (session.has("to") || !ends_are_optional) {
      const int to = node_named(session.require("to"));
      if (stops.size() == 1 || stops.back() != to) stops.push_back(to);
    }
    if (stops.front() == stops.back())
      session.fail(fmt::format("starts and ends at {}", in_quotes(name_of(stops.front()))));
    return stops;
  }

  std::vector<Hop> shortest_hops(const std::vector<int>& ends, const Record& session) {
    std::optional<std::vector<Hop>> hops = router_.shortest(ends.front(), ends.back());
    if (hops) return std::move(*hops);
    session.fail(fmt::format("has no route: {} and {} are not connected", in_quotes(name_of(ends.front())),
                             in_quotes(name_of(ends.back()))));
  }

  std::vector<Hop> hops_through(const std::vector<int>& stops, const Record& session) const {
    std::vector<Hop> hops;
    for (std::size_t next = 1; next < stops.size(); ++next) {
      const std::optional<Hop> hop = router_.direct(stops[next - 1], stops[next]);
      if (!hop) {
        session.fail(fmt::format("has a route from {} to {}, but no link joins them",
                                 in_quotes(name_of(stops[next - 1])), in_quotes(name_of(stops[next]))));
      }
      if (std::count(stops.begin(), stops.begin() + next, stops[next]) > 0) {
        session.fail(fmt::format("has a route that passes {} twice", in_quotes(name_of(stops[next]))));
      }
      hops.push_back(*hop);
    }
    return hops;
  }

  void add_route(const std::vector<Hop>& hops) {
    Route route;
    Nanoseconds latency = 0;
    for (const Hop hop : hops) {
      route.links.push_back(channel_of(hop));
      latency += topology_.channel(hop).latency;
    }
    route.latency = to_seconds(latency);
    network().routes.push_back(std::move(route));
    route_lacks_bandwidth_.push_back(
        std::ranges::any_of(hops, [&](Hop hop) { return !topology_.channel(hop).bandwidth; }));
  }

  Draft& draft_;
  Topology topology_;
  bool full_duplex_;
  Routing routing_;
  std::optional<double> default_bandwidth_;
  Router router_;
  std::map<std::pair<bool, std::vector<int>>, int> known_routes_;  // By whether it is given, and its stops.
  std::vector<bool> route_lacks_bandwidth_;
  std::map<int, std::pair<int, int>> ends_of_spread_routes_;  // By the usual route.
  std::map<std::vector<int>, int> spread_routes_;             // By their links.
  std::vector<double> booked_;                                // Seconds, by link.
};

}  // namespace

std::unique_ptr<Fabric> topology_fabric(const Record& scenario, Draft& draft) {
  return std::make_unique<TopologyFabric>(scenario, draft);
}

}  // namespace chromasim
