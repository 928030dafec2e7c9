#pragma once

#include "core/graph/analysis.hpp"
#include "core/support/budget.hpp"

namespace chromasim {

/// No schedule of the problem, in any model, has a smaller sum. The largest of:
/// - S(G): each job alone, from its earliest start;
/// - the machine cap, or the independence number as one;
/// - resource and clique partitions, each part solved as a single machine.
///
/// It spends a small part of the budget, and a tenth of a second's effort at most.
Cost best_lower_bound(const Analysis& analysis, Budget& budget);

/// For callers with no budget of their own.
Cost best_lower_bound(const Analysis& analysis);

/// The same, but it heeds the time limit and the interrupt of `clock`.
Cost usual_lower_bound(const Analysis& analysis, const Budget& clock);

/// With the whole budget.
Cost thorough_lower_bound(const Analysis& analysis, Budget& budget);

}  // namespace chromasim
