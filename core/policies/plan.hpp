#pragma once

#include "chromasim/policy.hpp"
#include "core/graph/analysis.hpp"

namespace chromasim {

/// As `plan`, but a job lasts as long as on its machine. The policy must know speeds, and the problem should
/// be `in_fine_ticks`. `optimal` is then true to within the rounding of durations.
Plan plan_with_speeds(const Problem& problem, const Speeds& speeds, const Policy& policy,
                      const PlanOptions& options);

/// A plan that took all machines as speed 1, in the same order on the real ones. Its ticks are `parts` times
/// as long as the analysis's. With `keeps_its_times` it has allowed for the speeds already, and stays as it
/// is.
Plan moved_to_real_machines(Plan plan, Ticks parts, const Analysis& analysis, bool keeps_its_times);

}  // namespace chromasim
