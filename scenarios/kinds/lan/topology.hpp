#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "scenarios/details.hpp"
#include "scenarios/text/name_index.hpp"
#include "scenarios/text/quantity.hpp"

namespace chromasim {

struct TopologyLink {
  int from = 0;
  int to = 0;
  std::string id;                   ///< May be empty.
  std::optional<double> bandwidth;  ///< Bytes a second.
  Nanoseconds latency = 0;
};

/// A network of undirected links.
struct Topology {
  NameIndex nodes;
  std::vector<std::optional<Point>> positions;  ///< Of the first nodes.
  std::vector<TopologyLink> links;
  std::map<std::string, int, std::less<>> other_names;  ///< The ids of nodes that go by their labels.
};

}  // namespace chromasim
