#pragma once

// A fixed-time cycle for an engineer to read.

#include "scenarios/signals/fixed_cycle.hpp"
#include "tools/output/json.hpp"

namespace chromasim {

/// The summary's `signal_plan`. The others are made from it.
Json timing_json(const signals::FixedCycle& cycle, const IntersectionDetails& intersection);
std::string timing_csv(const Json& timing);
std::string timing_text(const Json& timing);

}  // namespace chromasim
