#include <fmt/format.h>

#include <array>
#include <set>

#include "scenarios/import/formats.hpp"
#include "scenarios/import/graphs/attributed_graph.hpp"
#include "scenarios/limits.hpp"
#include "scenarios/text/csv_reader.hpp"
#include "scenarios/text/lines.hpp"

namespace chromasim {

namespace {

using Cells = std::vector<std::string>;

/// Of one line. Empty for a comment.
Cells cells_of_edge(std::string_view line, Location where) {
  const std::size_t dictionary =
      std::min({line.find(" {"), line.find(",{"), line.find("\t{"), line.find(";{")});
  line = trimmed(line.substr(0, std::min(dictionary, line.find(" #"))));
  if (line.empty() || line[0] == '#' || line[0] == '%') return {};
  if (const std::size_t gap = line.find(") ("); line.starts_with('(') && gap != std::string_view::npos)
    return {std::string(line.substr(0, gap + 1)), std::string(line.substr(gap + 2))};  // networkx's tuples.
  std::size_t separator = line.find_first_of(";\t");
  if (separator == std::string_view::npos) separator = line.find(',');
  const SourceFile row{where.file, std::string(line)};
  CsvRows rows(row, separator == std::string_view::npos ? ' ' : line[separator]);
  try {
    rows.next();
  } catch (const InputError& error) {
    where.fail(error.cause());
  }
  Cells cells(rows.cells().begin(), rows.cells().end());
  if (rows.separator() == '\t') std::erase(cells, "");
  return cells;
}

/// As in `a b {'weight': 3, 'delay': '2ms'}`.
void read_dictionary(std::string_view line, GraphElement& edge) {
  const std::size_t open = line.find('{');
  if (open == std::string_view::npos || open > line.find(" #")) return;
  const auto bare = [](std::string_view text) {
    const std::vector<std::string_view> parts = split(text, "'\"{}");
    return parts.empty() ? "" : parts.front();
  };
  for (const std::string_view entry : split(line.substr(open), ",")) {
    const std::size_t colon = entry.find(':');
    if (colon != std::string_view::npos)
      edge.set(bare(entry.substr(0, colon)), bare(entry.substr(colon + 1)));
  }
}

/// Where in a header the two ends are. They are side by side, perhaps after a column such as pandas' index.
std::optional<std::size_t> first_end_in(const Cells& header) {
  constexpr std::array pairs{"source target",      "from to",         "src dst",     "node1 node2",
                             "source destination", "src dest",        "job1 job2",   "joba jobb",
                             "nodea nodeb",        "fromnode tonode", "fromid toid", "id1 id2",
                             "sourceid targetid",  "vertex1 vertex2"};
  for (std::size_t first = 0; first + 1 < header.size(); ++first) {
    if (std::ranges::count(pairs, squeezed(header[first]) + " " + squeezed(header[first + 1])) > 0)
      return first;
  }
  return std::nullopt;
}

bool is_plain_edge(const Cells& cells) {
  const auto is_number = [](const std::string& cell) {
    return cell.find_first_not_of("0123456789.,+-eE") == std::string::npos;
  };
  return cells.size() >= 2 && !cells[0].empty() && !cells[0].ends_with(':') && cells[0] != "-" &&
         std::all_of(cells.begin() + 2, cells.end(), is_number);
}

struct EdgeListStart {
  int line = 0;  ///< Of the header or the first edge.
  bool has_header = false;
};

/// Any two words make an edge, so without a header the names must be numbers, or some must recur.
std::optional<EdgeListStart> find_edges(std::string_view text) {
  constexpr std::size_t rows_sampled = 200;
  std::vector<std::pair<int, Cells>> rows;
  for (Lines lines(text); rows.size() < rows_sampled && lines.next();) {
    try {
      if (Cells cells = cells_of_edge(lines.text(), {}); !cells.empty())
        rows.emplace_back(lines.number(), std::move(cells));
    } catch (const InputError&) {
      break;
    }
  }
  constexpr std::size_t most_title_rows = 3;
  for (std::size_t row = 0; row < rows.size() && row <= most_title_rows; ++row) {
    if (first_end_in(rows[row].second)) return EdgeListStart{rows[row].first, true};
  }
  std::set<std::string> names;
  std::size_t edges = 0;
  for (; edges < rows.size() && is_plain_edge(rows[edges].second); ++edges)
    names.insert({rows[edges].second[0], rows[edges].second[1]});
  if (edges == 0 || 2 * edges < rows.size()) return std::nullopt;
  const bool is_from_networkx = contains(text, " {'") || contains(text, " {}");
  if (names.size() == 2 * edges && !is_from_networkx && !std::ranges::all_of(names, is_digits))
    return std::nullopt;
  // `a,b` heads our own lists of conflicts, but is an edge where those names recur.
  const auto names_a_or_b = [](const auto& row) {
    return std::ranges::count(row.second, "a") + std::ranges::count(row.second, "b") > 0;
  };
  return EdgeListStart{rows[0].first, rows[0].second == Cells{"a", "b"} &&
                                          std::none_of(rows.begin() + 1, rows.end(), names_a_or_b)};
}

bool is_an_adjacency_matrix(const std::vector<Cells>& rows) {
  constexpr std::size_t smallest_telling_size = 3;
  if (rows.size() < smallest_telling_size) return false;
  for (std::size_t row = 0; row < rows.size(); ++row) {
    if (rows[row].size() != rows.size() || rows[row][row].find_first_not_of("0.") != std::string::npos)
      return false;
  }
  return true;
}

/// Nearly any table passes for an edge list, and any first line for an edge.
void look_out_for_other_formats(Reading& reading, const SourceFile& file, int first_line) {
  constexpr std::size_t most_rows_kept = 5000;
  std::vector<Cells> rows;
  std::size_t later_edges = 0;
  bool first_names_recur = false;
  for (Lines lines(file.content); lines.next();) {
    Cells cells =
        lines.number() < first_line ? Cells() : cells_of_edge(lines.text(), file.at(lines.number()));
    if (cells.size() < 2) continue;
    if (!rows.empty()) {
      ++later_edges;
      const auto is_of_first_row = [&](const std::string& name) {
        return name == rows[0][0] || name == rows[0][1];
      };
      first_names_recur |= is_of_first_row(cells[0]) || is_of_first_row(cells[1]);
    }
    if (rows.size() < most_rows_kept) rows.push_back(std::move(cells));
  }
  if (file.content.starts_with("%%MatrixMarket") || is_an_adjacency_matrix(rows))
    file.at(first_line)
        .fail("this is a matrix, which is not read; write the graph as GraphML, DIMACS or an edge list");
  if (later_edges == 0) return;

  const Cells& first = rows[0];
  const bool is_numeric = is_digits(first[0]) && is_digits(first[1]);
  if (is_numeric && first[1] == std::to_string(later_edges) && later_edges > 1) {
    reading.warn(
        file.at(first_line),
        "this line is read as an edge, not as the numbers of nodes and edges; if it is those, delete it");
  } else if (!first_names_recur && !(is_numeric && is_digits(rows[1][0]))) {
    reading.warn(
        file.at(first_line),
        fmt::format("{} and {} occur only here, and are read as an edge; as a header, write source,target",
                    in_quotes(first[0]), in_quotes(first[1])));
  }
}

bool looks_like_edge_list(std::string_view text) {
  return find_edges(text).has_value();
}

AttributedGraph read_edge_list(Reading& reading, const SourceFile& file) {
  const EdgeListStart start = find_edges(file.content).value_or(EdgeListStart{});
  AttributedGraph graph{.file = file.whole()};
  NameIndex nodes;
  if (!start.has_header) look_out_for_other_formats(reading, file, start.line);
  Cells header;
  std::size_t first_end = 0;
  for (Lines lines(file.content); lines.next();) {
    const Location where = file.at(lines.number());
    Cells cells = lines.number() < start.line ? Cells() : cells_of_edge(lines.text(), where);
    if (cells.empty()) continue;
    const bool is_the_header = start.has_header && header.empty();
    if (is_the_header) first_end = first_end_in(cells).value_or(0);
    if (first_end > 0) {
      cells.resize(std::max(cells.size(), header.size()));
      std::ranges::rotate(cells, cells.begin() + static_cast<std::ptrdiff_t>(first_end));
    }
    if (is_the_header) {
      header = cells;
      continue;
    }
    if (cells.size() < 2 || cells[0].empty() || cells[1].empty())
      where.fail(
          "an edge needs two names; the file is cut short, or is an adjacency list, which is not read");
    if (!start.has_header && !is_plain_edge(cells))
      where.fail("an edge is two names, and perhaps numbers after them");
    if (graph.edges.size() == limits::jobs)
      where.fail(fmt::format("the edge list passes the limit of {} lines; write it as DIMACS",
                             grouped(limits::jobs)));
    GraphElement& edge = graph.edges.emplace_back();
    edge.where = where;
    edge.source = cells[0];
    edge.target = cells[1];
    read_dictionary(lines.text(), edge);
    for (std::size_t column = 2; column < std::min(cells.size(), header.size()); ++column) {
      if (!header[column].empty()) edge.set(header[column], cells[column]);
    }
    if (cells.size() > std::max<std::size_t>(2, header.size()))
      reading.warn(file.whole(), "what follows the two names of an edge is ignored");
    for (const std::string& name : {cells[0], cells[1]}) {
      if (!nodes.add(name).is_new) continue;
      GraphElement& node = graph.nodes.emplace_back();
      node.where = where;
      node.id = name;
    }
  }
  return graph;
}

}  // namespace

Format edge_list_format() {
  return graph_format<read_edge_list>("edge list", looks_like_edge_list);
}

}  // namespace chromasim
