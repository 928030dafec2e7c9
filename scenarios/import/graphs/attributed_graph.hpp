#pragma once

#include <string>
#include <vector>

#include "scenarios/import/formats.hpp"
#include "scenarios/import/job_graph.hpp"
#include "scenarios/kinds/lan/topology.hpp"
#include "scenarios/text/heading.hpp"

namespace chromasim {

/// A node or an edge, with whatever its file says of it. It remembers which attributes were read.
class GraphElement {
 public:
  Location where;
  std::string id;      ///< Of a node.
  std::string source;  ///< Of an edge, like the next.
  std::string target;

  void set(std::string_view name, std::string_view value);
  /// Takes over the attributes that it lacks.
  void fill_from(const GraphElement& other);

  /// The first that it has of `names`, which are squeezed and separated by spaces. An attribute's name may
  /// end in its unit.
  std::optional<Field> find(std::string_view names) const;
  /// The same, but NaN and None, which tools write for a missing number, count as absent.
  std::optional<Field> find_number(std::string_view names) const;
  /// Names the attributes that nothing has read, except those among `harmless`.
  void account(Reading& reading, std::string_view kind, std::string_view harmless) const;

 private:
  struct Attribute {
    std::string name;
    Heading heading;
    std::string value;
    mutable bool was_read = false;
  };

  std::vector<Attribute> attributes_;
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

/// A format whose graph serves both as conflicts and as a network.
template <AttributedGraph (*Read)(Reading&, const SourceFile&)>
Format graph_format(std::string_view name, bool (*recognises)(std::string_view)) {
  return {.name = name,
          .recognises = recognises,
          .read_graph = [](Reading& reading,
                           const SourceFile& file) { return as_job_graph(Read(reading, file), reading); },
          .read_topology = [](Reading& reading,
                              const SourceFile& file) { return as_topology(Read(reading, file), reading); }};
}

}  // namespace chromasim
