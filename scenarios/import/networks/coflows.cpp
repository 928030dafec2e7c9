// Traces of the coflow benchmark. After the numbers of ports and coflows, each line is a coflow: its id, its
// arrival in ms, a count and a list of mappers, and a count and a list of reducers as rack:MiB.

#include <fmt/format.h>

#include <set>

#include "core/support/text.hpp"
#include "scenarios/import/formats.hpp"
#include "scenarios/limits.hpp"
#include "scenarios/text/lines.hpp"
#include "scenarios/text/number.hpp"

namespace chromasim {
namespace {

using Words = std::vector<std::string_view>;

bool looks_like_coflows(std::string_view text) {
  constexpr std::size_t fewest_words = 6;
  std::vector<Words> rows;
  for (Lines lines(text); rows.size() < 2 && lines.next();) {
    if (!trimmed(lines.text()).empty()) rows.push_back(words_of(lines.text()));
  }
  if (rows.size() < 2 || rows[0].size() != 2 || !std::ranges::all_of(rows[0], is_digits)) return false;
  return rows[1].size() >= fewest_words && is_digits(rows[1][2]) && contains(rows[1].back(), ":");
}

class CoflowWriter {
 public:
  CoflowWriter(std::int64_t ports, ScenarioDocument& document)
      : ports_(ports), sessions_(document.list("sessions", {"bundle", "arrival", "from", "to", "size"})) {}

  void add(const Words& words, Location where) {
    const auto word = [&](std::size_t at, std::string_view name) {
      if (at >= words.size()) where.fail(fmt::format("the line ends before {}", name));
      return Field{name, words[at], where};
    };
    parse_real(word(1, "the arrival"));
    const std::size_t mappers = parse_whole(word(2, "the number of mappers"), 1, limits::jobs);
    const std::size_t reducers = parse_whole(word(3 + mappers, "the number of reducers"), 1, limits::jobs);
    if (words.size() != 4 + mappers + reducers)
      where.fail(fmt::format("the coflow has {}, but lists {}", counted(reducers, "reducer"),
                             words.size() - 4 - mappers));
    if (sessions_.size() + mappers * reducers > limits::jobs)
      where.fail(fmt::format("the flows pass the limit of {} jobs", grouped(limits::jobs)));

    std::vector<std::string> senders;
    for (std::size_t mapper = 0; mapper < mappers; ++mapper)
      senders.push_back(port_of("from", word(3 + mapper, "a mapper")));
    for (const std::string_view reducer : std::span(words).subspan(4 + mappers)) {
      const Words parts = split(reducer, ":");
      if (parts.size() != 2)
        Field{"a reducer", reducer, where}.fail("but must be like 65:12.0, a rack and its MiB");
      const std::string receiver = port_of("to", {"a reducer", parts[0], where});
      const double mebibytes =
          parse_positive({"a reducer's MiB", parts[1], where}) / static_cast<double>(mappers);
      const std::string size = fmt::format("{:.0f}B", std::max(1.0, mebibytes * (1 << 20)));
      const std::string arrival = fmt::format("{}ms", words[1]);
      for (const std::string& sender : senders)
        sessions_.add({std::string(words[0]), arrival, sender, receiver, size});
    }
  }

  void write_links(DocumentList& links) const {
    for (const auto& [side, rack] : ports_used_) links.add({fmt::format("{}{}", side, rack), "switch"});
  }

 private:
  /// Each direction of a rack is a node, since a flow within a rack holds both. Some traces count racks
  /// from 1.
  std::string port_of(std::string_view side, const Field& field) {
    const std::int64_t rack = parse_whole(field, 0, ports_);
    ports_used_.emplace(side, rack);
    return fmt::format("{}{}", side, rack);
  }

  std::int64_t ports_;
  DocumentList& sessions_;
  std::set<std::pair<std::string_view, std::int64_t>> ports_used_;
};

void convert_coflows(const Source& source, ScenarioDocument& document) {
  Lines lines(source.file.content);
  while (lines.next() && trimmed(lines.text()).empty()) continue;
  const Words sizes = words_of(lines.text());
  const Location first_line = source.file.at(lines.number());
  const std::int64_t ports = parse_whole({"the number of ports", sizes[0], first_line}, 1, limits::machines);

  document.set("kind", "lan", "a flow holds its mapper's uplink and its reducer's downlink");
  document.set("objective", "bundles", "a coflow is done when its last flow is");
  document.set("bandwidth", "128MiB/s");
  DocumentList& links = document.list("links", {"from", "to"});
  CoflowWriter writer(ports, document);
  std::set<std::string_view> ids;
  while (lines.next()) {
    const Words words = words_of(lines.text());
    if (words.empty()) continue;
    const Location where = source.file.at(lines.number());
    if (!ids.insert(words[0]).second)
      where.fail(fmt::format("the coflow id {} is repeated", in_quotes(words[0])));
    writer.add(words, where);
  }
  writer.write_links(links);

  source.warn("ports are taken to carry 128 MiB/s, and each reducer's data to come evenly from all mappers");
  if (sizes[1] != std::to_string(ids.size()))
    source.reading.warn(first_line,
                        fmt::format("the header says {} coflows, but there are {}", sizes[1], ids.size()));
}

}  // namespace

Format coflows_format() {
  return {.name = "coflow traces", .recognises = looks_like_coflows, .convert = convert_coflows};
}

}  // namespace chromasim
