#pragma once

#include "scenarios/import/sumo/inputs.hpp"
#include "scenarios/import/sumo/itineraries.hpp"
#include "scenarios/import/sumo/vehicle_types.hpp"

namespace chromasim {

/// How a vehicle enters its route, and how much of it it drives. Metres and seconds.
struct Entry {
  double speed = 0;     ///< Infinite for as fast as it may.
  double position = 0;  ///< If negative, from the end of the edge.
  bool is_midway = false;
  std::size_t first_edge = 0;  ///< Places in the route, like the next.
  std::size_t last_edge = SIZE_MAX;
};

/// Vehicles that go the same way.
struct Journey {
  VehicleType type;
  Itinerary itinerary;
  Entry entry;
  std::vector<double> departures;
};

/// The vehicles, trips and flows of route files and additional files that depart within the period.
std::vector<Journey> read_demand(const SumoInputs& inputs, const Source& source);

}  // namespace chromasim
