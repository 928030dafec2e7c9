#pragma once

#include <vector>

#include "chromasim/schedule.hpp"
#include "scenarios/signals/light.hpp"

namespace chromasim {

/// For each movement, whether it has green in each second. Between the greens of two foes there is always the
/// clearance, and no green is shorter than the light's minimum.
using GreenTimes = std::vector<std::vector<bool>>;

/// The greens that the platoons of a trace need, widened as far as their foes allow.
GreenTimes green_times(const IntersectionDetails& intersection, const signals::Light& light,
                       const Trace& trace);

}  // namespace chromasim
