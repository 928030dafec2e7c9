#pragma once

#include "scenarios/import/sumo/demand.hpp"
#include "scenarios/import/sumo/light.hpp"

namespace chromasim {

/// Seconds.
struct SignalTimings {
  double headway = 2;
  double startup = 3;
  double yellow = 3;
  double all_red = 0;
  double min_green = 5;
};

struct Platoon {
  int movement = 0;
  int lane = 0;
  double arrival = 0;  ///< Whole seconds on SUMO's clock.
  int cars = 1;
  /// Where one light runs several junctions: the platoons in which its cars passed the one before.
  std::set<int> after;
};

/// Routes the vehicles, and groups those that follow each other to the light on one lane and movement.
std::vector<Platoon> form_platoons(std::vector<Journey> journeys, const SumoNetwork& network,
                                   const ControlledLight& light, const SignalTimings& timings,
                                   const Source& source);

}  // namespace chromasim
