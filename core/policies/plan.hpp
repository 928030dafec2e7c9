#pragma once

#include "chromasim/policy.hpp"
#include "core/model/speeds.hpp"

namespace chromasim {

/// As `plan`, but a job lasts as long as on its machine. The policy must know speeds, and the problem should
/// be `in_fine_ticks`. `optimal` is then true to within the rounding of durations.
Plan plan_with_speeds(const Problem& problem, const Speeds& speeds, const Policy& policy,
                      const PlanOptions& options);

}  // namespace chromasim
