#pragma once

// The path for equal lengths, where the problem is sum coloring: a small population, bred by extraction from
// two parents and then annealed. A low sum needs large early classes, which extraction finds and passes on;
// annealing then mends the small late ones. The graph takes a bit for each pair of vertices.

#include "core/search/crew.hpp"
#include "core/search/incumbent.hpp"

namespace chromasim::search {

/// Whether the problem is plain sum coloring, of a size that suits a matrix of bits.
bool suits_evolution(const Analysis& analysis);

/// Uses the crew's whole budget, unless the bound is met.
void evolve_coloring(const Analysis& analysis, Incumbent& incumbent, Crew& crew);

}  // namespace chromasim::search
