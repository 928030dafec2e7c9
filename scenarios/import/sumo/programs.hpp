#pragma once

// Signal programs of a user's, or of the network's, held against the network's lights.

#include "scenarios/import/sumo/light.hpp"
#include "scenarios/signals/program_check.hpp"

namespace chromasim {

/// The user's limits. Otherwise 3 s of yellow, and no others.
signals::Standard standard_for(const SumoNetwork& network, const ControlledLight& light,
                               const LoadOptions& options);

/// Says that the light's programs in additional files play no part in a run, and whether one is faulty.
void warn_of_own_programs(const SumoNetwork& network, const ControlledLight& light,
                          std::span<const SourceFile> files, const Source& source);

}  // namespace chromasim
