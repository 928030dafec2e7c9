#pragma once

#include "core/graph/analysis.hpp"
#include "core/support/budget.hpp"

namespace chromasim {

/// No schedule of the problem, in any model, has a smaller sum.
Cost best_lower_bound(const Analysis& analysis, Budget budget);

}  // namespace chromasim
