#pragma once

// The search on problems small enough to anneal many times over: a small population, whose children come
// from a crossover and a walk by one of the methods, hot or mild.
//
// Members must differ, by less and less as the budget runs down, so the population explores first and
// converges last. A child costs one walk, and a generation is one batch of the crew.

#include "core/search/crew.hpp"
#include "core/search/incumbent.hpp"

namespace chromasim::search {

/// Whether the budget pays for enough generations.
bool suits_breeding(const Problem& problem, const Budget& budget);

/// Uses the crew's whole budget, unless the bound is met.
void breed_schedules(const Analysis& analysis, Incumbent& incumbent, Crew& crew);

}  // namespace chromasim::search
