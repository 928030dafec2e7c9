#include "scenarios/import/graphs/attributed_graph.hpp"

#include <fmt/format.h>

#include <map>

#include "scenarios/draft/job_rows.hpp"
#include "scenarios/import/graphs/link_speed.hpp"
#include "scenarios/kinds/lan/amounts.hpp"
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
    const std::optional<Field> label = node.find("label name nxname");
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
  return edges;
}

std::optional<Point> position_of(const GraphElement& node) {
  const std::optional<Field> x = node.find("longitude lon x");
  const std::optional<Field> y = node.find("latitude lat y");
  try {
    if (x && y) return Point{parse_real(*x), parse_real(*y)};
  } catch (const InputError&) {
    // Positions serve only pictures, and files have NaN or None for an unknown one.
  }
  return std::nullopt;
}

void account_for(const AttributedGraph& graph, Reading& reading, std::string_view harmless_of_edges) {
  for (const GraphElement& node : graph.nodes) node.account(reading, "node attribute", "");
  for (const GraphElement& edge : graph.edges) {
    if (edge.source != edge.target) edge.account(reading, "edge attribute", harmless_of_edges);
  }
}

constexpr std::string_view length_names = "length duration processingtime proctime runtime";

void read_job_figures(const AttributedGraph& graph, JobGraph& jobs, Reading& reading) {
  const auto has_a_length = [](const GraphElement& node) {
    return node.find_number(length_names).has_value();
  };
  const bool weights_are_lengths = std::ranges::none_of(graph.nodes, has_a_length);
  std::size_t without_length = 0;
  for (const GraphElement& node : graph.nodes) {
    const std::optional<Field> length = node.find_number(weights_are_lengths ? "weight" : length_names);
    if (length && weights_are_lengths)
      reading.warn(graph.file, "a node's 'weight' is taken for its length, as in weighted coloring");
    if (!length) ++without_length;
    jobs.lengths.push_back(length ? parse_length(*length) : one_second);

    const std::optional<Field> arrival =
        node.find_number("arrival arrivaltime release releasetime releasedate");
    jobs.arrivals.push_back(arrival ? parse_time(*arrival) : 0);
    const std::optional<Field> weight = weights_are_lengths ? std::nullopt : node.find_number("weight");
    jobs.weights.push_back(weight ? parse_weight(*weight) : whole_weight);
  }
  if (without_length > 0 && without_length < graph.nodes.size())
    reading.warn(graph.file, fmt::format("{} without a length got 1 s", counted(without_length, "node")));
}

Channel channel_of(const GraphElement& edge, Location file, Reading& reading) {
  Channel channel;
  if (const std::optional<Field> latency = edge.find_number("latency delay")) {
    channel.latency = parse_time(*latency);
    if (channel.latency > 0 && !contains(latency->text, ":") && split_number(*latency).unit.empty())
      state_bare_latency(*latency, reading);
  }
  if (const std::optional<LinkSpeed> speed = speed_of(edge, reading)) {
    channel.bandwidth = speed->bytes_a_second;
    if (speed->is_from_text)
      reading.warn(file, "where a link has no speed as a number, it is read from its label");
  }
  return channel;
}

}  // namespace

JobGraph as_job_graph(const AttributedGraph& graph, Reading& reading) {
  JobGraph jobs{.file = graph.file};
  for (const ResolvedEdge& edge : resolved_edges(graph, reading)) jobs.edges.emplace_back(edge.from, edge.to);
  if (graph.is_directed) reading.warn(graph.file, "the directions of the edges are ignored");
  jobs.ids = node_names(graph, reading).take_names();
  read_job_figures(graph, jobs, reading);
  account_for(graph, reading, "linkspeedraw");
  return jobs;
}

Topology as_topology(const AttributedGraph& graph, Reading& reading) {
  const std::vector<ResolvedEdge> edges = resolved_edges(graph, reading);
  Topology topology{.nodes = node_names(graph, reading)};
  for (const GraphElement& node : graph.nodes) {
    topology.other_names.emplace(node.id, topology.positions.size());
    topology.positions.push_back(position_of(node));
  }
  std::multimap<std::pair<int, int>, std::size_t> unpaired;
  for (const auto& [from, to, edge] : edges) {
    const Channel channel = channel_of(*edge, graph.file, reading);
    // In a directed file, an edge and its reverse are one cable.
    const auto reverse = unpaired.lower_bound({to, from});
    if (reverse != unpaired.end() && reverse->first == std::pair(to, from)) {
      topology.links[reverse->second].backward = channel;
      unpaired.erase(reverse);
      continue;
    }
    if (graph.is_directed) unpaired.emplace(std::pair(from, to), topology.links.size());
    topology.links.push_back({.from = from, .to = to, .forward = channel, .backward = channel});
  }
  if (!unpaired.empty()) {
    reading.warn(graph.file,
                 fmt::format("the directions of the edges are ignored: {} with no reverse serve both ways",
                             counted(unpaired.size(), "edge")));
  }
  account_for(graph, reading, "");
  return topology;
}

}  // namespace chromasim
