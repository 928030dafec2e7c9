#pragma once

// Exact methods for graphs of small treewidth: cycles, ladders, narrow grids, and trees in every model. They
// take neither a machine cap nor `after`.

#include <string_view>

#include "chromasim/schedule.hpp"
#include "core/graph/analysis.hpp"
#include "core/support/budget.hpp"

namespace chromasim {

struct ThinResult {
  Schedule best;  ///< Empty unless the method ended. Then its sum is the bound.
  Cost lower_bound = 0;
  std::string_view method;
};

/// Whether the problem has few enough conflicts, and no feature that the methods do not know.
bool may_be_thin(const Analysis& analysis);

/// By the method for the problem's model, if that is affordable. It may break max_wait.
ThinResult solve_thin(const Analysis& analysis, Budget& budget);

namespace thin {

// Each needs `may_be_thin`.

/// The non-preemptive optimum, which keeps max_wait.
ThinResult best_start_times(const Analysis& analysis, Budget& budget);
/// A bound on that, with the largest tables that are affordable.
Cost bound_on_start_times(const Analysis& analysis, bool keeps_max_wait, Budget& budget);
/// The preemptive optimum of a forest without handovers.
ThinResult best_color_sets(const Analysis& analysis, Budget& budget);
/// The best co-schedule, without arrivals or handovers.
ThinResult best_round_lengths(const Analysis& analysis, Budget& budget);

}  // namespace thin
}  // namespace chromasim
