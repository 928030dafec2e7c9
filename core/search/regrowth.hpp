#pragma once

// What extraction is to coloring, for any lengths: keep the front of a parent, and from there on start at
// each moment an independent set that finishes much weight for its time. On dense graphs it finds sets that
// annealing all jobs at once does not. Each set costs a tabu search and a pass over the jobs left.

#include "chromasim/schedule.hpp"
#include "core/graph/analysis.hpp"
#include "core/search/coloring/bit_graph.hpp"
#include "core/support/budget.hpp"
#include "core/support/random.hpp"

namespace chromasim::search {

/// It looks only at lengths, weights and conflicts.
bool suits_regrowth(const Analysis& analysis);

/// Keeps the jobs that `parent` starts before `cut`.
Schedule regrow(const Analysis& analysis, const BitGraph& graph, const Schedule& parent, Ticks cut,
                Random& random, Budget& budget);

}  // namespace chromasim::search
