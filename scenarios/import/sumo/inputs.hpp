#pragma once

#include "scenarios/import/sumo/demand.hpp"

namespace chromasim {

/// The files of a SUMO simulation, and the time that it covers.
struct SumoInputs {
  SumoNetwork network;
  std::vector<SourceFile> demand_files;  ///< Additional files, then route files.
  SumoPeriod period;
};

/// From a configuration or a network, and the user's --routes and --hours.
SumoInputs gather_sumo_inputs(const Source& source);

}  // namespace chromasim
