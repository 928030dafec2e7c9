#pragma once

// Annealing by ejection, for any lengths. A job takes a stretch of time that it would like, and those in its
// way go to their earliest free times. A move touches only the neighbours of a few jobs, so its cost depends
// on neither the number of ticks nor the size of the graph.

#include "core/search/ejection/instance.hpp"

namespace chromasim::search {

/// The best schedule met. `heat` scales the temperatures: 1 forgets the start, and 0.1 polishes it.
Schedule anneal_by_ejection(const Instance& instance, const Schedule& start, double heat, Random& random,
                            Budget& budget);

}  // namespace chromasim::search
