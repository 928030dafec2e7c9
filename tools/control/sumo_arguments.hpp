#pragma once

#include "chromasim/scenario.hpp"
#include "scenarios/text/reading.hpp"

namespace chromasim {

/// For a configuration or a network. SUMO refuses an option that comes twice, so ours yield to the user's.
std::vector<std::string> sumo_arguments(const SourceFile& input, const LoadOptions& options,
                                        const std::vector<std::string>& users);

}  // namespace chromasim
