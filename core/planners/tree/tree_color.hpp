#pragma once

// Tree-color (thesis, section 5.1): the optimal non-preemptive schedule of a forest, here also with weights,
// arrivals and handovers.
//
// The thesis tabulates a subtree's best sum for each start of its root. That table is piecewise linear, so
// this keeps only its pieces: never more than the table has entries, which gives O(np), and in practice a
// handful whatever the lengths. Times are divided by their common factor, so equal lengths cost O(n).

#include "core/planners/planner.hpp"

namespace chromasim {

/// Whether its schedule is optimal in the problem's model, max_wait aside.
bool tree_color_is_exact(const Analysis& analysis);

}  // namespace chromasim
