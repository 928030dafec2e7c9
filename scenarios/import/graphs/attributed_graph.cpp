#include "scenarios/import/graphs/attributed_graph.hpp"

#include <fmt/format.h>

#include <set>

#include "scenarios/import/graphs/link_speed.hpp"
#include "scenarios/text/lines.hpp"

namespace chromasim {

namespace {

struct ResolvedEdge {
  int from = 0;
  int to = 0;
  const GraphElement* element = nullptr;
};

NameIndex node_names(const AttributedGraph& graph, Reading& reading) {
  const auto label_of = [](const GraphElement& node) {
    const std::optional<Field> label = node.find({"label", "name"});
    return label ? label->text : std::string_view(node.id);
  };
  std::map<std::string_view, int> uses;
  for (const GraphElement& node : graph.nodes) ++uses[label_of(node)];
  NameIndex names;
  std::size_t repeats = 0;
  for (const GraphElement& node : graph.nodes) {
    const bool is_shared = uses[label_of(node)] > 1;
    names.add(names.unused_name_like(is_shared ? fmt::format("{}#{}", label_of(node), node.id)
                                               : std::string(label_of(node))));
    repeats += is_shared ? 1 : 0;
  }
  if (repeats > 0)
    reading.warn(graph.file,
                 fmt::format("{} share their labels, and are called LABEL#ID", counted(repeats, "node")));
  return names;
}

/// Without self-loops.
std::vector<ResolvedEdge> resolved_edges(const AttributedGraph& graph, Reading& reading) {
  if (graph.nodes.empty()) graph.file.fail("the graph has no nodes");
  NameIndex ids;
  for (const GraphElement& node : graph.nodes) {
    if (!ids.add(node.id).is_new)
      node.where.fail(fmt::format("the node id {} is repeated", in_quotes(node.id)));
  }
  std::vector<ResolvedEdge> edges;
  for (const GraphElement& edge : graph.edges) {
    for (const std::string& end : {edge.source, edge.target}) {
      if (!ids.find(end)) edge.where.fail(fmt::format("the edge names the unknown node {}", in_quotes(end)));
    }
    if (edge.source != edge.target) edges.push_back({*ids.find(edge.source), *ids.find(edge.target), &edge});
  }
  if (edges.size() < graph.edges.size())
    reading.warn(graph.file, "dropped " + counted(graph.edges.size() - edges.size(), "self-loop"));
  if (graph.is_directed) reading.warn(graph.file, "the directions of the edges are ignored");
  return edges;
}

std::optional<Point> position_of(const GraphElement& node) {
  const std::optional<Field> x = node.find({"longitude", "lon", "x"});
  const std::optional<Field> y = node.find({"latitude", "lat", "y"});
  try {
    if (x && y) return Point{parse_real(*x), parse_real(*y)};
  } catch (const InputError&) {
    // Positions serve only pictures, and files have NaN or None for an unknown one.
  }
  return std::nullopt;
}

}  // namespace

std::optional<Field> GraphElement::find(std::initializer_list<std::string_view> names) const {
  for (const std::string_view name : names) {
    const auto found = attributes.find(name);
    if (found != attributes.end() && !trimmed(found->second).empty())
      return Field{.name = found->first,
                   .text = trimmed(found->second),
                   .where = where,
                   .owner_kind = "node",
                   .owner_id = id};
  }
  return std::nullopt;
}

JobGraph as_job_graph(const AttributedGraph& graph, Reading& reading) {
  JobGraph jobs{.file = graph.file};
  for (const ResolvedEdge& edge : resolved_edges(graph, reading)) jobs.edges.emplace_back(edge.from, edge.to);
  jobs.ids = node_names(graph, reading).take_names();
  for (const GraphElement& node : graph.nodes) {
    const std::optional<Field> length = node.find({"length", "duration", "processing_time", "weight"});
    if (length && length->name == "weight")
      reading.warn(graph.file, "a node's 'weight' is taken for its length, as in weighted coloring");
    jobs.lengths.push_back(length ? parse_length(*length) : one_second);
  }
  return jobs;
}

Topology as_topology(const AttributedGraph& graph, Reading& reading) {
  const std::vector<ResolvedEdge> edges = resolved_edges(graph, reading);
  Topology topology{.nodes = node_names(graph, reading)};
  for (const GraphElement& node : graph.nodes) {
    topology.other_names.emplace(node.id, topology.positions.size());
    topology.positions.push_back(position_of(node));
  }
  std::multiset<std::pair<int, int>> unpaired;
  for (const auto& [from, to, edge] : edges) {
    // In a directed file, an edge and its reverse are one cable.
    if (const auto reverse = unpaired.find({to, from}); reverse != unpaired.end()) {
      unpaired.erase(reverse);
      continue;
    }
    if (graph.is_directed) unpaired.emplace(from, to);
    TopologyLink& link = topology.links.emplace_back(TopologyLink{.from = from, .to = to});
    if (const std::optional<Field> latency = edge->find({"latency", "delay"}))
      link.latency = parse_time(*latency);
    if (const std::optional<LinkSpeed> speed = speed_of(*edge)) {
      link.bandwidth = speed->bytes_a_second;
      if (speed->is_from_text)
        reading.warn(graph.file, "where a link has no speed as a number, it is read from its label");
    }
  }
  return topology;
}

}  // namespace chromasim
