// GraphML: nodes and edges with <data> whose meaning a <key> gives. Nested graphs are flattened.
#include "scenarios/import/graphs/graph_files.hpp"
#include "scenarios/import/xml.hpp"
#include "scenarios/text/lines.hpp"

namespace chromasim {

namespace {

class GraphmlReader {
 public:
  GraphmlReader(Reading& reading, const SourceFile& file)
      : reading_(reading), xml_(file), graph_{.file = file.whole()} {}

  AttributedGraph read() {
    for (const XmlNode key : xml_.root().children("key")) read_key(key);
    const XmlNode graph = xml_.root().child("graph");
    if (!graph) graph_.file.fail("there is no <graph>");
    if (graph.next_sibling("graph"))
      reading_.warn(graph_.file, "only the first of the file's graphs is read");
    graph_.is_directed = std::string_view(graph.attribute("edgedefault").value()) == "directed";
    read_graph(graph);
    return std::move(graph_);
  }

 private:
  /// Key ids differ from file to file; their names do not.
  void read_key(XmlNode key) {
    const std::string id(xml_.require(key, "id").text);
    const std::string name = names_[id] = lower_case(key.attribute("attr.name").as_string(id.c_str()));
    if (!key.child("default")) return;
    const std::string_view owner = key.attribute("for").as_string("all");
    if (owner == "node" || owner == "all") default_node_.attributes[name] = key.child_value("default");
    if (owner == "edge" || owner == "all") default_edge_.attributes[name] = key.child_value("default");
  }

  GraphElement with_data(GraphElement element, XmlNode node) const {
    element.where = xml_.where(node);
    for (const XmlNode data : node.children("data")) {
      const auto name = names_.find(data.attribute("key").value());
      element.attributes[name != names_.end() ? name->second : lower_case(data.attribute("key").value())] =
          data.child_value();
      // yEd keeps labels inside its drawing.
      if (const XmlNode label = data.first_child().child("NodeLabel"))
        element.attributes.try_emplace("label", label.child_value());
    }
    return element;
  }

  void read_graph(XmlNode graph) {
    for (const XmlNode node : graph.children("node")) {
      graph_.nodes.push_back(with_data(default_node_, node));
      graph_.nodes.back().id = xml_.require(node, "id").text;
      for (const XmlNode inner : node.children("graph")) read_graph(inner);
    }
    for (const XmlNode edge : graph.children("edge")) {
      GraphElement& element = graph_.edges.emplace_back(with_data(default_edge_, edge));
      element.source = xml_.require(edge, "source").text;
      element.target = xml_.require(edge, "target").text;
    }
    if (graph.child("hyperedge")) reading_.warn(graph_.file, "hyperedges are dropped");
  }

  Reading& reading_;
  XmlFile xml_;
  AttributedGraph graph_;
  std::map<std::string, std::string> names_;
  GraphElement default_node_;
  GraphElement default_edge_;
};

}  // namespace

bool looks_like_graphml(std::string_view text) {
  return xml_root_name(text) == "graphml";
}

AttributedGraph read_graphml(Reading& reading, const SourceFile& file) {
  return GraphmlReader(reading, file).read();
}

}  // namespace chromasim
