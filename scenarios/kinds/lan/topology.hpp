#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "scenarios/details.hpp"
#include "scenarios/text/name_index.hpp"
#include "scenarios/text/quantity.hpp"

namespace chromasim {

/// One direction of a link.
struct Channel {
  std::optional<double> bandwidth;  ///< Bytes a second.
  Nanoseconds latency = 0;

  bool operator==(const Channel&) const = default;
};

struct TopologyLink {
  int from = 0;
  int to = 0;
  std::string id;  ///< May be empty.
  Channel forward;
  Channel backward;
};

/// One link of a route, and the direction in which it is crossed.
struct Hop {
  int link = 0;
  bool backward = false;
};

/// A network of undirected links.
struct Topology {
  NameIndex nodes;
  std::vector<std::optional<Point>> positions;  ///< Of the first nodes.
  std::vector<TopologyLink> links;
  std::map<std::string, int, std::less<>> other_names;  ///< The ids of nodes that go by their labels.

  const Channel& channel(Hop hop) const {
    return hop.backward ? links[hop.link].backward : links[hop.link].forward;
  }
};

}  // namespace chromasim
