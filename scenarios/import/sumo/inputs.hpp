#pragma once

#include "scenarios/import/source.hpp"
#include "scenarios/import/sumo/departures.hpp"
#include "scenarios/import/sumo/network.hpp"

namespace chromasim {

/// The files of a SUMO simulation, and the time that it covers.
struct SumoInputs {
  SumoNetwork network;
  std::vector<SourceFile> demand_files;  ///< Additional files, then route files.
  SumoTimes times;
  double scale = 1;  ///< Of the demand.
  bool junctions_are_districts = false;
};

/// From a configuration or a network, and the user's --routes and --hours.
SumoInputs gather_sumo_inputs(const Source& source);
/// Only the network and, of a configuration, its additional files.
SumoInputs gather_sumo_network(Reading& reading, const SourceFile& file);

}  // namespace chromasim
