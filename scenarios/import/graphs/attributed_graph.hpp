#pragma once

#include <map>
#include <string>
#include <vector>

#include "scenarios/import/job_graph.hpp"
#include "scenarios/kinds/lan/topology.hpp"

namespace chromasim {

/// A node or an edge, with whatever its file says of it.
struct GraphElement {
  Location where;
  std::string id;      ///< Of a node.
  std::string source;  ///< Of an edge, like the next.
  std::string target;
  std::map<std::string, std::string, std::less<>> attributes;  ///< By name in lower case.

  /// The first of these that it has.
  std::optional<Field> find(std::initializer_list<std::string_view> names) const;
};

/// What GraphML, GML and edge lists have in common.
struct AttributedGraph {
  Location file;
  bool is_directed = false;
  std::vector<GraphElement> nodes;
  std::vector<GraphElement> edges;
};

/// Both call a node by its label, by `label#id` if another has the same, and by its id if it has none.
JobGraph as_job_graph(const AttributedGraph& graph, Reading& reading);
Topology as_topology(const AttributedGraph& graph, Reading& reading);

}  // namespace chromasim
