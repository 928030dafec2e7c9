#pragma once

// When a vehicle that meets no other reaches the light.

#include "scenarios/import/sumo/demand.hpp"
#include "scenarios/import/sumo/light.hpp"
#include "scenarios/import/sumo/road_router.hpp"

namespace chromasim {

/// A vehicle reaching the stop line.
struct Passage {
  double time = 0;
  const std::vector<int>* connections = nullptr;  ///< One for each lane that it could use.
  int vehicle = -1;                               ///< A number, if it passes the light more than once.
};

/// For a departure at time 0.
std::vector<Passage> passages_on(const std::vector<int>& route, const Journey& journey,
                                 const RoadRouter& router, const SumoNetwork& network,
                                 const ControlledLight& light);

}  // namespace chromasim
