// GraphML: nodes and edges with <data> whose meaning a <key> gives. Nested graphs are flattened.
#include "scenarios/import/formats.hpp"
#include "scenarios/import/graphs/attributed_graph.hpp"
#include "scenarios/import/xml.hpp"
#include "scenarios/text/lines.hpp"

namespace chromasim {

namespace {

/// A <data> that is left belongs to the graph as a whole, and describes it.
constexpr std::string_view harmless_in_graphml =
    "data desc default port @id @attr.type @parse.* @yfiles.* @sourceport @targetport edge@label";

class GraphmlReader {
 public:
  GraphmlReader(Reading& reading, const SourceFile& file)
      : reading_(reading), xml_(file), graph_{.file = file.whole()} {}

  AttributedGraph read() {
    for (const XmlNode key : xml_.root().children("key")) read_key(key);
    const XmlNode graph = xml_.root().child("graph");
    if (!graph) graph_.file.fail("there is no <graph>");
    for (XmlNode other = graph.next_sibling("graph"); other; other = other.next_sibling("graph")) {
      reading_.warn(graph_.file, "only the first of the file's graphs is read");
      xml_.skip(other);
    }
    read_graph(graph);
    xml_.account(reading_, harmless_in_graphml);
    return std::move(graph_);
  }

 private:
  /// Key ids differ from file to file; their names do not.
  void read_key(XmlNode key) {
    const std::string id(xml_.require(key, "id").text);
    const std::string_view written = xml_.text(key, "attr.name");
    const bool is_a_drawing = !xml_.text(key, "yfiles.type").empty();
    names_[id] = is_a_drawing ? "" : written.empty() ? id : written;
    const std::string_view owner = xml_.text(key, "for");
    const XmlNode value = key.child("default");
    if (!value || is_a_drawing) return;
    const bool is_for_all = owner.empty() || owner == "all";
    if (is_for_all || owner == "node") default_node_.set(names_[id], value.child_value());
    if (is_for_all || owner == "edge") default_edge_.set(names_[id], value.child_value());
  }

  GraphElement with_data(GraphElement element, XmlNode node) const {
    element.where = xml_.where(node);
    GraphElement drawing;
    for (const XmlNode data : node.children("data")) {
      const std::string key(xml_.text(data, "key"));
      const auto name = names_.find(key);
      element.set(name != names_.end() ? name->second : key, data.child_value());
      // yEd keeps labels inside its drawing.
      if (const XmlNode label = data.first_child().child("NodeLabel"))
        drawing.set("label", label.child_value());
      xml_.skip(data);
    }
    element.fill_from(drawing);
    return element;
  }

  void read_graph(XmlNode graph) {
    const bool is_directed = xml_.text(graph, "edgedefault") == "directed";
    for (const XmlNode node : graph.children("node")) {
      graph_.nodes.push_back(with_data(default_node_, node));
      graph_.nodes.back().id = xml_.require(node, "id").text;
      for (const XmlNode inner : node.children("graph")) read_graph(inner);
    }
    for (const XmlNode edge : graph.children("edge")) {
      GraphElement& element = graph_.edges.emplace_back(with_data(default_edge_, edge));
      element.source = xml_.require(edge, "source").text;
      element.target = xml_.require(edge, "target").text;
      const std::string_view directed = xml_.text(edge, "directed");
      graph_.is_directed |= directed.empty() ? is_directed : directed == "true";
    }
  }

  Reading& reading_;
  XmlFile xml_;
  AttributedGraph graph_;
  std::map<std::string, std::string> names_;
  GraphElement default_node_;
  GraphElement default_edge_;
};

bool looks_like_graphml(std::string_view text) {
  return xml_root_name(text) == "graphml";
}

AttributedGraph read_graphml(Reading& reading, const SourceFile& file) {
  return GraphmlReader(reading, file).read();
}

}  // namespace

Format graphml_format() {
  return graph_format<read_graphml>("GraphML", looks_like_graphml);
}

}  // namespace chromasim
