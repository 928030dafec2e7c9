#pragma once

#include <map>
#include <set>

#include "scenarios/import/source.hpp"
#include "scenarios/import/sumo/network.hpp"

namespace chromasim {

/// One traffic light of a network. A movement is a signal: an index in the light's state.
struct ControlledLight {
  std::string id;
  std::vector<Movement> movements;
  std::set<std::pair<int, int>> conflicts;
  std::map<int, int> movement_of_connection;
};

/// The light that the user chose, or the only one. Otherwise it fails, and lists them.
ControlledLight read_light(const SumoNetwork& network, const Source& source);

}  // namespace chromasim
