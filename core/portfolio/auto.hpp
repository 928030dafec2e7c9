#pragma once

#include "chromasim/planning.hpp"
#include "core/bounds/lower_bound.hpp"

namespace chromasim {

/// As `auto`, but the budget goes to the lower bound.
ProvenBound strongest_bound(const Analysis& analysis, const PlanOptions& options);

}  // namespace chromasim
