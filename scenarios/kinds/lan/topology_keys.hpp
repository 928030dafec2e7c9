#pragma once

// A LAN's `topology`, `nodes`, `links` and `duplex`.

#include "scenarios/draft/draft.hpp"
#include "scenarios/kinds/lan/topology.hpp"

namespace chromasim {

bool is_full_duplex(const Record& scenario);
Topology read_topology_of(const Record& scenario, Draft& draft);

}  // namespace chromasim
