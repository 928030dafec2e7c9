#include "scenarios/kinds/lan/topology_keys.hpp"

#include <fmt/format.h>

#include <set>

#include "core/support/text.hpp"
#include "scenarios/draft/name_lists.hpp"
#include "scenarios/import/formats.hpp"
#include "scenarios/kinds/lan/amounts.hpp"

namespace chromasim {
namespace {

void read_link(const Record& row, Topology& topology, NameIndex& ids, Draft& draft) {
  TopologyLink link{.from = topology.nodes.add(row.require("from").text).index,
                    .to = topology.nodes.add(row.require("to").text).index};
  if (link.from == link.to)
    row.where().fail(fmt::format("a link joins {} to itself", in_quotes(row.require("to").text)));
  if (const std::optional<Field> bandwidth = row.find("bandwidth"))
    link.forward.bandwidth = read_bandwidth(*bandwidth, draft.reading());
  if (const std::optional<Field> latency = row.find("latency"))
    link.forward.latency = draft.ticks().hold(read_latency(*latency, draft.reading()));
  link.backward = link.forward;
  if (const std::optional<Field> id = row.find("id")) {
    link.id = id->text;
    if (!ids.add(link.id).is_new)
      row.where().fail(fmt::format("the link id {} is repeated", in_quotes(link.id)));
  }
  topology.links.push_back(std::move(link));
}

void read_node(const Record& row, Topology& topology) {
  const std::string_view id = row.require("id").text;
  const auto [node, is_new] = topology.nodes.add(id);
  if (!is_new) row.where().fail(fmt::format("the node id {} is repeated", in_quotes(id)));
  topology.positions.resize(node + 1);
  if (row.has("x") || row.has("y"))
    topology.positions[node] = Point{parse_real(row.require("x")), parse_real(row.require("y"))};
}

void make_links_symmetric(Topology& topology, const Record& scenario, Reading& reading) {
  for (TopologyLink& link : topology.links) {
    if (link.backward == link.forward) continue;
    link.backward = link.forward;
    reading.warn(
        {scenario.where().file, 0},
        "some links differ by direction, and get the first one listed both ways; 'duplex: full' keeps both");
  }
}

void warn_of_a_link_each_way(const Topology& topology, Location file, Reading& reading) {
  std::set<std::pair<int, int>> listed;
  for (const TopologyLink& link : topology.links) {
    listed.emplace(link.from, link.to);
    if (!listed.contains({link.to, link.from})) continue;
    const std::vector<std::string>& names = topology.nodes.names();
    reading.warn(file,
                 fmt::format("{} and {} have a link each way, but a link has no direction: only the wider is "
                             "used. With 'duplex: full' it serves both ways at once",
                             in_quotes(names[link.to]), in_quotes(names[link.from])));
    return;
  }
}

}  // namespace

bool is_full_duplex(const Record& scenario) {
  const std::optional<Field> duplex = scenario.find("duplex");
  return duplex && parse_choice(*duplex, {"half", "full"}) == 1;
}

Topology read_topology_of(const Record& scenario, Draft& draft) {
  Topology topology;
  if (const std::optional<Field> file = scenario.find("topology"))
    topology = read_topology_file(draft.reading(), *file);
  if (!is_full_duplex(scenario)) make_links_symmetric(topology, scenario, draft.reading());
  for (const TopologyLink& link : topology.links) {
    draft.ticks().hold(link.forward.latency);
    draft.ticks().hold(link.backward.latency);
  }
  const bool has_own_names = topology.links.empty();
  for_each_record(draft.reading(), scenario, "nodes", "node", {"id", "x", "y"},
                  [&](const Record& row) { read_node(row, topology); });
  NameIndex link_ids;
  for_each_record(draft.reading(), scenario, "links", "link", {"from", "to", "bandwidth", "latency", "id"},
                  [&](const Record& row) { read_link(row, topology, link_ids, draft); });
  if (topology.links.empty())
    scenario.where().fail("a lan needs 'links', a 'topology' with links, or a 'platform'");
  if (has_own_names) {
    warn_of_look_alikes(draft.reading(), {scenario.where().file, 0}, topology.nodes.names(), "nodes");
    warn_of_a_link_each_way(topology, {scenario.where().file, 0}, draft.reading());
  }
  return topology;
}

}  // namespace chromasim
