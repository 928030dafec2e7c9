#pragma once

#include "core/bounds/bound_request.hpp"
#include "core/support/budget.hpp"

namespace chromasim {

/// For plain sum coloring of a small graph.
bool suits_class_search(const BoundRequest& request, Steps steps);

/// The optimum, or 0 if the graph has too many maximal independent sets for the budget.
Cost class_search_bound(const BoundRequest& request, Budget& budget);

}  // namespace chromasim
