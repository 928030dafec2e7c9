#pragma once

#include <span>

#include "core/planners/planner.hpp"

namespace chromasim {

/// First fit, which gives no job a higher color than any coloring that lists its classes in this order.
/// `least_sum` is a bound on the sum of the colors, and counts where the jobs are no more than colors.
Coloring colored_in_order(const PlanRequest& request, std::span<const JobIndex> order,
                          std::int64_t least_sum);

}  // namespace chromasim
