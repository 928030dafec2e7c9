#pragma once

#include "core/planners/planner.hpp"

namespace chromasim {

/// The best of first fit in every order that could differ, in the problem's model and the stricter ones
/// that can beat it. Tries one at least, and no more once the budget's clock has run out or `good_enough`
/// is reached. Withdraws the guarantee if a greedy policy might do better.
Coloring best_greedy(const Analysis& analysis, std::uint64_t seed, Cost good_enough, Budget budget);

}  // namespace chromasim
