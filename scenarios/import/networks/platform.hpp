#pragma once

#include "scenarios/import/source.hpp"
#include "scenarios/write/scenario_document.hpp"
#include "sim/simgrid/platform_file.hpp"

namespace chromasim {

enum class PlatformUse { machines, network };
/// Names what the file holds that could change a result in that use, and is not heeded.
void account_for_platform(Reading& reading, const SourceFile& file, PlatformUse use);

/// What SimGrid makes of the file, once it is known to be whole and to be a platform.
PlatformFacts read_platform(const SourceFile& file,
                            const std::vector<std::pair<std::string, std::string>>& host_pairs = {});

}  // namespace chromasim
