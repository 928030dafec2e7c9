#pragma once

#include <map>

#include "core/support/random.hpp"
#include "scenarios/import/source.hpp"
#include "scenarios/import/sumo/network.hpp"

namespace chromasim {

/// Seconds on SUMO's clock.
struct SumoPeriod {
  double begin = 0;
  double end = HUGE_VAL;
};

/// Seconds, or hours:minutes:seconds.
double parse_sumo_time(const Field& field);

struct VehicleType {
  std::string vehicle_class = "passenger";
  double top_speed = 55.56;  ///< Metres and seconds; these are SUMO's defaults.
  double acceleration = 2.6;
};

/// Vehicles that go the same way.
struct Journey {
  VehicleType type;
  /// Where it must pass, each a choice of edges. A written route has every edge here.
  std::vector<std::vector<int>> stops;
  bool starts_at_speed = false;
  std::vector<double> departures;
};

/// The vehicles, trips and flows of route files and additional files that depart within the period.
std::vector<Journey> read_demand(const std::vector<SourceFile>& files, const SumoNetwork& network,
                                 SumoPeriod period, const Source& source);

}  // namespace chromasim
