// SNDlib networks, in the native format and in XML.

#include <fmt/format.h>

#include "scenarios/import/formats.hpp"
#include "scenarios/import/networks/sndlib_network.hpp"
#include "scenarios/import/xml.hpp"
#include "scenarios/text/lines.hpp"

namespace chromasim {

namespace {

SndlibNetwork parse_sndlib(Reading& reading, const SourceFile& file) {
  SndlibNetwork network = xml_root_name(file.content).empty() ? parse_sndlib_native(reading, file)
                                                              : parse_sndlib_xml(reading, file);
  if (network.links.empty()) file.whole().fail("the network has no links; is the file cut short?");
  const std::string unit = lower_case(network.unit);
  if (unit == "kbitpersec" || unit == "mbitpersec" || unit == "gbitpersec") {
    network.unit = unit[0] == 'k' ? "kbit" : unit[0] == 'm' ? "Mbit" : "Gbit";
  } else {
    reading.warn(file.whole(),
                 "the file names no unit of bit rate, so capacities and demands are taken for Mbit/s");
    network.unit = "Mbit";
  }
  if (network.links_from_modules > 0)
    reading.warn(file.whole(),
                 fmt::format("for {} with no installed capacity, that of the first module is used",
                             counted(network.links_from_modules, "link")));
  return network;
}

std::string bandwidth_text(const SndlibNetwork& network, const SndlibNetwork::Pair& link) {
  return link.amount > 0 ? fmt::format("{}{}/s", link.amount, network.unit) : "";
}

bool looks_like_sndlib(std::string_view text) {
  return trimmed(text).starts_with("?SNDlib") ||
         (xml_root_name(text) == "network" && contains(text, "networkStructure")) ||
         (contains(text, "NODES (") && contains(text, "\nLINKS ("));
}

Topology read_sndlib_topology(Reading& reading, const SourceFile& file) {
  SndlibNetwork network = parse_sndlib(reading, file);
  for (const SndlibNetwork::Pair& link : network.links) {
    Channel channel;
    if (link.amount > 0)
      channel.bandwidth =
          parse_bandwidth({.name = "capacity", .text = bandwidth_text(network, link), .where = file.whole()});
    network.topology.links.push_back({link.from, link.to, link.id, channel, channel});
  }
  return std::move(network.topology);
}

void convert_sndlib(const Source& source, ScenarioDocument& document) {
  const SndlibNetwork network = parse_sndlib(source.reading, source.file);
  if (network.demands.empty())
    source.file.whole().fail(
        "there are no demands; is the file cut short? A network alone can be the 'topology' of a lan");
  const std::vector<std::string>& names = network.topology.nodes.names();
  document.set("kind", "lan");
  document.set("duplex", "half", "a link serves one session; with full, one in each direction");
  DocumentList& nodes = document.list("nodes", {"id", "x", "y"});
  for (std::size_t node = 0; node < names.size(); ++node) {
    const std::optional<Point> position = network.topology.positions[node];
    nodes.add({names[node], position ? decimal(position->x) : "", position ? decimal(position->y) : ""});
  }
  DocumentList& links = document.list("links", {"id", "from", "to", "bandwidth"});
  for (const SndlibNetwork::Pair& link : network.links)
    links.add({link.id, names[link.from], names[link.to], bandwidth_text(network, link)});

  DocumentList& sessions = document.list("sessions", {"id", "from", "to", "size"});
  for (const SndlibNetwork::Pair& demand : network.demands) {
    if (demand.amount > 0 && demand.from != demand.to)
      sessions.add({demand.id, names[demand.from], names[demand.to],
                    fmt::format("{}{}", demand.amount, network.unit)});
  }
  source.warn(
      "demands have no times: each is a session that arrives at 0 with one second of its traffic, on the "
      "shortest route");
  if (sessions.size() < network.demands.size())
    source.warn(fmt::format("dropped {} of nothing, or from a node to itself",
                            counted(network.demands.size() - sessions.size(), "demand")));
}

}  // namespace

Format sndlib_format() {
  return {.name = "SNDlib",
          .recognises = looks_like_sndlib,
          .convert = convert_sndlib,
          .read_topology = read_sndlib_topology};
}

}  // namespace chromasim
