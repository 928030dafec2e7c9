#pragma once

#include <map>
#include <set>

#include "scenarios/import/source.hpp"
#include "scenarios/import/sumo/network.hpp"

namespace chromasim {

/// One traffic light of a network. A movement is a signal: an index in the light's state.
struct ControlledLight {
  using Pairs = std::set<std::pair<int, int>>;

  std::string id;
  std::vector<Movement> movements;
  Pairs conflicts;
  /// On a yielding green, SUMO has the first of a pair wait for the second.
  Pairs responses;
  /// Those responses that the network's own programs rely on.
  Pairs gives_way;
  std::map<int, int> movement_of_connection;
  int junction_count = 0;  ///< Those with <request> rows. Without one, the conflicts are unknown.
};

/// In the order of the file. It fails if there is none, or none that is called `choice`.
std::vector<std::string> light_ids(const SumoNetwork& network, const std::optional<std::string>& choice);
ControlledLight light_named(const SumoNetwork& network, const std::string& id);
/// Fails if its conflicts are unknown.
void require_conflicts(const SumoNetwork& network, const ControlledLight& light);
/// The yellows of the network's programs for the light, in seconds. Ascending.
std::vector<double> shipped_yellows(const SumoNetwork& network, const std::string& id);

/// The light that the user chose, or the only one. Otherwise it fails, and lists them.
ControlledLight read_light(const SumoNetwork& network, const Source& source);

}  // namespace chromasim
