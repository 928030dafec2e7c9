// DIMACS coloring graphs: .col, .col.b, and lengths from `n` lines or a .col.w file beside the graph.

#include <fmt/format.h>

#include <algorithm>
#include <charconv>

#include "core/support/text.hpp"
#include "scenarios/import/formats.hpp"
#include "scenarios/limits.hpp"
#include "scenarios/text/heading.hpp"
#include "scenarios/text/lines.hpp"

namespace chromasim {
namespace {

/// Vertices keep the file's numbers until the end, when it is known whether they count from 0 or 1.
class DimacsReader {
 public:
  DimacsReader(Reading& reading, const SourceFile& file) : reading_(reading), file_(file) {}

  void read_lines(std::string_view text) {
    for (Lines lines(text); lines.next();) {
      where_ = file_.at(lines.number());
      std::string_view rest = lines.text();
      const std::string_view tag = take_word(rest);
      if (tag.empty() || tag[0] == 'c' || tag[0] == 'C' || tag[0] == '#' || tag[0] == '%') continue;
      if (tag == "e" || tag == "E") {
        read_edge(rest);
      } else if (tag == "n" || tag == "N") {
        read_length(rest);
      } else if (tag == "p" || tag == "P") {
        read_header(rest);
      } else if (tag == "d" || tag == "v" || tag == "x") {
        reading_.warn(file_.whole(),
                      "the 'd', 'v' and 'x' lines, which describe how the graph was made, are ignored");
      } else {
        where_.fail(fmt::format("a DIMACS line starts with c, p, e or n, not {}", in_quotes(tag)));
      }
    }
    if (vertex_count_ == 0) file_.whole().fail("there is no header such as 'p edge 11 20'");
  }

  /// Row i has a bit for each vertex up to i, the most significant first, padded to whole bytes.
  void read_bitmap(std::string_view bitmap) {
    where_ = file_.whole();
    for (int row = 0; row < vertex_count_; ++row) {
      const std::size_t row_bytes = row / 8 + 1;
      if (bitmap.size() < row_bytes)
        where_.fail(fmt::format("the bitmap is cut short at vertex {} of {}", row + 1, vertex_count_));
      for (int column = 0; column <= row; ++column) {
        if ((static_cast<unsigned char>(bitmap[column / 8]) & (0x80 >> (column % 8))) != 0)
          add_edge(row + 1, column + 1);
      }
      bitmap.remove_prefix(row_bytes);
    }
  }

  JobGraph finish() {
    check_edge_count();
    if (loops_ > 0)
      reading_.warn(first_loop_, fmt::format("dropped {}: a job cannot conflict with itself",
                                             counted(loops_, "self-loop")));
    if (has_bandwidths_)
      reading_.warn(file_.whole(), "the third number of each edge, a bandwidth, is ignored");
    if (zero_at_ && last_at_) {
      std::max(*zero_at_, *last_at_, [](Location a, Location b) { return a.line < b.line; })
          .fail(fmt::format("vertices 0 and {0} both occur, but the header has only {0} vertices",
                            vertex_count_));
    }
    const int first = zero_at_ ? 0 : 1;
    JobGraph graph{.file = file_.whole(), .edges = std::move(edges_)};
    for (auto& [a, b] : graph.edges) std::tie(a, b) = std::pair(a - first, b - first);
    for (int vertex = first; vertex < first + vertex_count_; ++vertex) {
      graph.ids.push_back(std::to_string(vertex));
      graph.lengths.push_back(lengths_[vertex] > 0 ? lengths_[vertex] : one_second);
    }
    read_lengths_beside(graph);
    return graph;
  }

 private:
  void read_header(std::string_view rest) {
    if (vertex_count_ > 0) where_.fail("there is a second 'p' header");
    const std::string format = lower_case(take_word(rest));
    if (!is_among(format, "edge edges col clq band")) {
      where_.fail(
          fmt::format("this is a DIMACS {} problem, not a graph to color ('p edge')", in_quotes(format)));
    }
    const Field vertices{.name = "vertices", .text = take_word(rest), .where = where_};
    const Field edges{.name = "edges", .text = take_word(rest), .where = where_};
    if (parse_real(vertices) > limits::jobs)
      vertices.fail(fmt::format("which passes the limit of {} jobs", grouped(limits::jobs)));
    vertex_count_ = static_cast<int>(parse_whole(vertices, 1, limits::jobs));
    promised_edges_ = edges.text.empty() ? 0 : parse_whole(edges, 0, INT64_MAX);
    header_ = where_;
    lengths_.resize(vertex_count_ + 1);
  }

  int take_vertex(std::string_view& rest) {
    if (vertex_count_ == 0) where_.fail("this line comes before the header, such as 'p edge 11 20'");
    const std::string_view word = take_word(rest);
    if (word.empty()) where_.fail("a vertex number is missing; is the file cut short?");
    int vertex = -1;
    const auto [end, error] = std::from_chars(word.begin(), word.end(), vertex);
    if (end != word.end()) where_.fail(fmt::format("expected a vertex number, not {}", in_quotes(word)));
    if (vertex < 0 || vertex > vertex_count_) {
      where_.fail(
          fmt::format("there is no vertex {}: the header has {} vertices", in_quotes(word), vertex_count_));
    }
    if (vertex == 0 && !zero_at_) zero_at_ = where_;
    if (vertex == vertex_count_ && !last_at_) last_at_ = where_;
    return vertex;
  }

  void read_edge(std::string_view rest) {
    const int a = take_vertex(rest);
    const int b = take_vertex(rest);
    has_bandwidths_ |= !take_word(rest).empty();
    add_edge(a, b);
  }

  void add_edge(int a, int b) {
    if (edges_.size() == limits::relations)
      where_.fail(fmt::format("the graph passes the limit of {} conflicts", grouped(limits::relations)));
    if (a != b) {
      edges_.emplace_back(a, b);
    } else if (++loops_ == 1) {
      first_loop_ = where_;
    }
  }

  void read_length(std::string_view rest) {
    const int vertex = take_vertex(rest);
    const std::string id = std::to_string(vertex);
    const Field field{
        .name = "length", .text = take_word(rest), .where = where_, .owner_kind = "vertex", .owner_id = id};
    const Nanoseconds length = parse_length(field);
    if (lengths_[vertex] != 0 && lengths_[vertex] != length) field.fail("but an earlier line gave another");
    lengths_[vertex] = length;
    has_length_lines_ = true;
    const std::string_view more = take_word(rest);
    if (!more.empty() && is_digit(more[0]))
      reading_.warn_once("n lines", where_, "what follows the length on an 'n' line is ignored");
  }

  /// The header may count each edge twice, but any other shortfall means that edges are missing.
  void check_edge_count() const {
    const auto listed = static_cast<std::int64_t>(edges_.size() + loops_);
    const bool is_doubled = promised_edges_ == 2 * listed || promised_edges_ == listed + std::ssize(edges_);
    if (listed >= promised_edges_ || is_doubled) return;
    header_.fail(
        fmt::format("the header promises {} but the file has {}; it is cut short, or the header is wrong",
                    counted(promised_edges_, "edge"), grouped(listed)));
  }

  std::optional<std::string> lengths_file() const {
    std::string base = *file_.name;
    for (const std::string_view suffix : {".gz", ".b"}) {
      if (base.ends_with(suffix)) base.resize(base.size() - suffix.size());
    }
    for (const char* suffix : {".w", ".w.gz"}) {
      if (std::error_code error; std::filesystem::exists(base + suffix, error)) return base + suffix;
    }
    return std::nullopt;
  }

  void read_lengths_beside(JobGraph& graph) {
    const std::optional<std::string> path = lengths_file();
    if (!path) return;
    if (has_length_lines_) {
      reading_.warn(file_.whole(),
                    fmt::format("the lengths are those of the 'n' lines; {} is ignored", printable(*path)));
      return;
    }
    const SourceFile file = reading_.open_text(*path);
    graph.lengths.clear();
    for (Lines lines(file.content); lines.next();) {
      const std::string_view text = trimmed(lines.text());
      if (!text.empty())
        graph.lengths.push_back(
            parse_length({.name = "length", .text = text, .where = file.at(lines.number())}));
    }
    if (graph.lengths.size() != graph.ids.size()) {
      file.whole().fail(fmt::format("there are {} for the graph's {}",
                                    counted(graph.lengths.size(), "length"),
                                    counted(graph.ids.size(), "vertex", "vertices")));
    }
  }

  Reading& reading_;
  const SourceFile& file_;
  Location where_;
  Location header_;
  int vertex_count_ = 0;
  std::int64_t promised_edges_ = 0;
  std::vector<std::pair<int, int>> edges_;
  std::vector<Nanoseconds> lengths_;
  std::size_t loops_ = 0;
  Location first_loop_;
  std::optional<Location> zero_at_;
  std::optional<Location> last_at_;
  bool has_bandwidths_ = false;
  bool has_length_lines_ = false;
};

struct BinaryParts {
  std::string_view preamble;
  std::string_view bitmap;
};

std::optional<BinaryParts> split_binary(std::string_view bytes) {
  const std::string_view first_line = bytes.substr(0, bytes.find('\n'));
  const std::string_view digits = trimmed(first_line);
  std::size_t size = 0;
  if (!is_digits(digits) || first_line.size() == bytes.size()) return std::nullopt;
  std::from_chars(digits.begin(), digits.end(), size);
  bytes.remove_prefix(first_line.size() + 1);
  return BinaryParts{bytes.substr(0, size), bytes.substr(std::min(size, bytes.size()))};
}

bool looks_like_dimacs(std::string_view text) {
  bool has_comment = false;
  for (Lines lines(text); lines.next();) {
    std::string_view rest = lines.text();
    const std::string tag = lower_case(take_word(rest));
    if (tag.empty() || tag[0] == '#' || tag[0] == '%') continue;
    const bool is_comment = tag == "c" || (has_comment && tag[0] == 'c');
    has_comment |= is_comment;
    if (is_comment) continue;
    const std::vector<std::string_view> words = words_of(rest);
    if (words.size() < 2 || !is_digits(words[1]))
      return tag == "p" && !words.empty() && words[0].starts_with("edge");
    return tag == "p" || ((tag == "e" || tag == "n") && is_digits(words[0]));
  }
  return false;
}

JobGraph read_dimacs(Reading& reading, const SourceFile& file) {
  DimacsReader reader(reading, file);
  reader.read_lines(file.content);
  return reader.finish();
}

bool looks_like_binary_dimacs(std::string_view bytes) {
  const std::optional<BinaryParts> parts = split_binary(bytes);
  return parts && looks_like_dimacs(parts->preamble);
}

JobGraph read_binary_dimacs(Reading& reading, const SourceFile& file) {
  const BinaryParts parts = split_binary(file.content).value_or(BinaryParts{});
  DimacsReader reader(reading, file);
  reader.read_lines("\n" + std::string(parts.preamble));  // The length line still counts as a line.
  reader.read_bitmap(parts.bitmap);
  return reader.finish();
}

}  // namespace

Format dimacs_format() {
  return {.name = "DIMACS", .recognises = looks_like_dimacs, .read_graph = read_dimacs};
}

Format binary_dimacs_format() {
  return {.name = "binary DIMACS",
          .is_binary = true,
          .recognises = looks_like_binary_dimacs,
          .read_graph = read_binary_dimacs};
}

}  // namespace chromasim
