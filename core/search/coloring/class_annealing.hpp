#pragma once

// Annealing on proper colorings. A vertex enters a class, and the few neighbours that it has there each go
// to the largest class that is free for them; or two classes exchange a Kempe chain. The sum is always
// that of the classes sorted by size, and a move changes it in constant time.

#include "core/search/annealing.hpp"
#include "core/search/coloring/classes.hpp"

namespace chromasim::search {

/// The best coloring met, which is `start` if none was better.
std::vector<int> anneal_classes(const BitGraph& graph, const Classes& start, Cooling cooling, Random& random,
                                Budget& budget);

}  // namespace chromasim::search
