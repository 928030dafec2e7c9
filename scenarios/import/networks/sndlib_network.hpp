#pragma once

#include <string>
#include <vector>

#include "scenarios/kinds/lan/topology.hpp"
#include "scenarios/text/reading.hpp"

namespace chromasim {

/// An SNDlib network as either syntax states it. Capacities and demands are in the file's unit.
struct SndlibNetwork {
  /// A link with its capacity, or a demand with its value.
  struct Pair {
    std::string id;
    int from = 0;
    int to = 0;
    double amount = 0;
  };

  std::string unit;
  Topology topology;  ///< Only the nodes.
  std::vector<Pair> links;
  std::vector<Pair> demands;
  std::size_t links_from_modules = 0;

  void add_node(const Field& id, std::optional<Point> position);
  Pair pair(std::string_view id, const Field& from, const Field& to, const Field& amount) const;
  /// `link` has the installed capacity. Where that is 0, the first module stands for it.
  void add_link(Pair link, const std::optional<Field>& first_module);
};

SndlibNetwork parse_sndlib_native(Reading& reading, const SourceFile& file);
SndlibNetwork parse_sndlib_xml(Reading& reading, const SourceFile& file);

}  // namespace chromasim
