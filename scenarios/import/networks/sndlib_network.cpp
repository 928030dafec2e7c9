#include "scenarios/import/networks/sndlib_network.hpp"

#include <fmt/format.h>

#include <set>

#include "scenarios/import/xml.hpp"
#include "scenarios/text/lines.hpp"

namespace chromasim {

namespace {

/// Costs and further modules are for network design, and we take the network as it is.
constexpr std::string_view harmless_in_sndlib =
    "meta cost *Cost addModule additionalModules routingUnit demands @version @coordinatesType";

/// The words of a line, without its comment and its parentheses.
std::vector<Field> sndlib_words(std::string_view line, Location where, std::string_view section) {
  std::vector<Field> words;
  for (const std::string_view word : split(line, " \t()"))
    words.push_back({.name = section, .text = word, .where = where});
  return words;
}

void read_sndlib_entry(std::string_view section, const std::vector<Field>& words, SndlibNetwork& network,
                       Reading& reading) {
  const auto expect = [&](std::size_t count, const char* form) {
    if (words.size() < count) words[0].where.fail(fmt::format("a line of {} must read: {}", section, form));
  };
  if (section == "META") {
    if (words.size() >= 3 && words[0].text == "unit") network.unit = words[2].text;
  } else if (section == "NODES") {
    network.add_node(words[0], words.size() >= 3
                                   ? std::optional(Point{parse_real(words[1]), parse_real(words[2])})
                                   : std::nullopt);
  } else if (section == "LINKS") {
    constexpr std::size_t first_module = 7;
    expect(first_module, "ID ( SOURCE TARGET ) CAPACITY COST COST COST ( MODULES )");
    network.add_link(network.pair(words[0].text, words[1], words[2], words[3]),
                     words.size() > first_module ? std::optional(words[first_module]) : std::nullopt);
  } else if (section == "DEMANDS") {
    expect(5, "ID ( SOURCE TARGET ) UNIT VALUE MAX_PATH_LENGTH");
    network.demands.push_back(network.pair(words[0].text, words[1], words[2], words[4]));
    if (words.size() > 5 && words[5].text != "UNLIMITED")
      reading.note_unread(words[0].where, "field", "MAX_PATH_LENGTH");
  } else {
    reading.note_unread(words[0].where, "section", in_quotes(section));
  }
}

}  // namespace

void SndlibNetwork::add_node(const Field& id, std::optional<Point> position) {
  if (!topology.nodes.add(id.text).is_new)
    id.where.fail(fmt::format("the node id {} is repeated", in_quotes(id.text)));
  topology.positions.push_back(position);
}

SndlibNetwork::Pair SndlibNetwork::pair(std::string_view id, const Field& from, const Field& to,
                                        const Field& amount) const {
  const auto node = [&](const Field& name) {
    if (const std::optional<int> found = topology.nodes.find(name.text)) return *found;
    name.where.fail(fmt::format("unknown node {} in {}{}", in_quotes(name.text), in_quotes(id),
                                topology.nodes.hint_for(name.text)));
  };
  if (parse_real(amount) < 0) amount.fail("but cannot be negative");
  return {std::string(id), node(from), node(to), parse_real(amount)};
}

void SndlibNetwork::add_link(Pair link, const std::optional<Field>& first_module) {
  if (link.amount == 0 && first_module) {
    link.amount = parse_real(*first_module);
    ++links_from_modules;
  }
  links.push_back(std::move(link));
}

SndlibNetwork parse_sndlib_native(Reading& reading, const SourceFile& file) {
  SndlibNetwork network;
  std::string_view section;
  std::ptrdiff_t depth = 0;
  Lines lines(file.content);
  while (lines.next()) {
    const std::string_view line = trimmed(lines.text().substr(0, lines.text().find('#')));
    const std::vector<Field> words = sndlib_words(line, file.at(lines.number()), section);
    if (line.starts_with('?')) continue;
    if (depth == 0 && !words.empty()) section = words[0].text;
    if (depth > 0 && !words.empty()) read_sndlib_entry(section, words, network, reading);
    depth += std::ranges::count(line, '(') - std::ranges::count(line, ')');
    if (depth < 0) file.at(lines.number()).fail("this ) closes nothing");
  }
  if (depth > 0)
    file.at(lines.number())
        .fail(fmt::format("the section {} is never closed; the file is cut short", in_quotes(section)));
  return network;
}

SndlibNetwork parse_sndlib_xml(Reading& reading, const SourceFile& file) {
  const XmlFile xml(file);
  SndlibNetwork network{.unit = std::string(trimmed(xml.root().child("meta").child_value("unit")))};
  const auto pair_of = [&](XmlNode node, const Field& amount) {
    return network.pair(xml.require(node, "id").text, xml.child_text(node, "source"),
                        xml.child_text(node, "target"), amount);
  };
  const XmlNode structure = xml.root().child("networkStructure");
  for (const XmlNode node : structure.child("nodes").children("node")) {
    std::optional<Point> position;
    if (const XmlNode place = node.child("coordinates"))
      position = {parse_real(xml.child_text(place, "x")), parse_real(xml.child_text(place, "y"))};
    network.add_node(xml.require(node, "id"), position);
  }
  for (const XmlNode link : structure.child("links").children("link")) {
    const XmlNode installed = link.child("preInstalledModule");
    const XmlNode added = link.child("additionalModules").child("addModule");
    network.add_link(pair_of(link, installed ? xml.child_text(installed, "capacity") : Field{.text = "0"}),
                     added ? std::optional(xml.child_text(added, "capacity")) : std::nullopt);
  }
  for (const XmlNode demand : xml.root().child("demands").children("demand"))
    network.demands.push_back(pair_of(demand, xml.child_text(demand, "demandValue")));
  xml.account(reading, harmless_in_sndlib);
  return network;
}

}  // namespace chromasim
