// GML: nested lists of keys and values. Parallel edges are kept whether or not the file declares them.
#include <fmt/format.h>
#include <pugixml.hpp>

#include "scenarios/import/formats.hpp"
#include "scenarios/import/graphs/attributed_graph.hpp"
#include "scenarios/limits.hpp"
#include "scenarios/text/lines.hpp"

namespace chromasim {

namespace {

/// GML writes & and what is not ASCII as XML does.
std::string without_entities(std::string_view text) {
  if (!contains(text, "&") || contains(text, "<")) return std::string(text);
  pugi::xml_document document;
  document.load_string(fmt::format("<a>{}</a>", text).c_str());
  return document.child_value("a");
}

class GmlTokens {
 public:
  explicit GmlTokens(std::string_view text) : rest_(text) {}

  /// A word, a bracket, or a string with its quotation marks. Empty at the end.
  std::string_view next() {
    while (!rest_.empty() && contains(" \t\n#", rest_.substr(0, 1)))
      take(rest_[0] == '#' ? rest_.find('\n') : 1);
    if (rest_.starts_with('"')) return take(std::min(rest_.find('"', 1), rest_.size()) + 1);
    return take(std::max<std::size_t>(1, rest_.find_first_of(" \t\n[]\"")));
  }
  int line() const { return line_; }

 private:
  std::string_view take(std::size_t count) {
    const std::string_view taken = rest_.substr(0, count);
    line_ += static_cast<int>(std::ranges::count(taken, '\n'));
    rest_.remove_prefix(taken.size());
    return taken;
  }

  std::string_view rest_;
  int line_ = 1;
};

class GmlReader {
 public:
  GmlReader(Reading& reading, const SourceFile& file)
      : reading_(reading), file_(file), tokens_(file.content), graph_{.file = file.whole()} {}

  AttributedGraph read() {
    while (lower_case(next()) != "graph") {
    }
    if (next() != "[") here().fail("'graph' must be followed by [");
    GraphElement graph;
    read_list(graph, 1);
    const std::optional<Field> directed = graph.find("directed");
    graph_.is_directed = directed && directed->text == "1";
    if (has_graph_ahead()) reading_.warn(graph_.file, "only the first of the file's graphs is read");
    return std::move(graph_);
  }

 private:
  Location here() const { return file_.at(tokens_.line()); }

  std::string_view next() {
    const std::string_view token = tokens_.next();
    if (token.empty() || (token[0] == '"' && (token.size() == 1 || token.back() != '"')))
      here().fail("a [ or a quotation mark is never closed; the file is cut short");
    return token;
  }

  /// The pairs up to the closing bracket. Those of inner lists, such as `graphics`, yield to the element's
  /// own.
  void read_list(GraphElement& element, std::size_t depth) {
    if (depth > limits::nesting)
      here().fail(fmt::format("the nesting passes the limit of {} levels", limits::nesting));
    for (std::string_view name = next(); name != "]"; name = next()) {
      const std::string key = lower_case(name);
      const std::string_view value = next();
      if (key == "[" || key[0] == '"' || value == "]")
        here().fail(fmt::format("expected a key and its value at {}", in_quotes(key)));
      if (value != "[") {
        element.set(
            name, value[0] == '"' ? without_entities(value.substr(1, value.size() - 2)) : std::string(value));
        continue;
      }
      GraphElement inner;
      inner.where = here();
      read_list(inner, depth + 1);
      if (depth > 1) {
        element.fill_from(key.ends_with("graphics") ? position_in(inner) : inner);
      } else if (key == "node" || key == "edge") {
        add(key, std::move(inner));
      } else if (!key.ends_with("graphics") && key != "graph") {
        reading_.note_unread(inner.where, "list", in_quotes(name));
      }
    }
  }

  /// All that we want of a drawing.
  static GraphElement position_in(const GraphElement& graphics) {
    GraphElement position;
    for (const char* axis : {"x", "y"}) {
      if (const std::optional<Field> value = graphics.find(axis)) position.set(axis, value->text);
    }
    return position;
  }

  bool has_graph_ahead() {
    for (std::string_view token = tokens_.next(); !token.empty(); token = tokens_.next()) {
      if (lower_case(token) == "graph") return true;
    }
    return false;
  }

  void add(std::string_view what, GraphElement element) {
    const auto required = [&](std::string_view key) {
      if (const std::optional<Field> field = element.find(key)) return std::string(field->text);
      element.where.fail(fmt::format("the {} has no {}", what, in_quotes(key)));
    };
    if (what == "node") {
      element.id = required("id");
      graph_.nodes.push_back(std::move(element));
    } else {
      element.source = required("source");
      element.target = required("target");
      graph_.edges.push_back(std::move(element));
    }
  }

  Reading& reading_;
  const SourceFile& file_;
  GmlTokens tokens_;
  AttributedGraph graph_;
};

bool looks_like_gml(std::string_view text) {
  constexpr int most_pairs_before_graph = 8;  // Creator, Version and the like.
  GmlTokens tokens(text);
  for (int pair = 0; pair <= most_pairs_before_graph; ++pair) {
    const std::string_view key = tokens.next();
    if (tokens.next() == "[") return lower_case(key) == "graph";
  }
  return false;
}

AttributedGraph read_gml(Reading& reading, const SourceFile& file) {
  return GmlReader(reading, file).read();
}

}  // namespace

Format gml_format() {
  return graph_format<read_gml>("GML", looks_like_gml);
}

}  // namespace chromasim
