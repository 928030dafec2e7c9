#pragma once

// Lagrangian bounds. Put a price on time, and let each job choose alone when to run, paying for its delay and
// for the ticks that it holds. What the jobs pay in all, less the most that a real schedule could owe for its
// ticks, is a lower bound, whatever the prices. So floating point may search for good ones, and only the last
// sum, in integers, need be trusted.

#include "core/bounds/bound_request.hpp"
#include "core/support/budget.hpp"

namespace chromasim {

/// Prices on resources, cliques and the machine cap. It knows every feature of the model but speeds.
bool suits_clique_prices(const BoundRequest& request, Steps steps);
Cost clique_price_bound(const BoundRequest& request, Budget& budget);

/// Prices on jobs, against independent sets: for small or dense graphs, and those without large cliques.
bool suits_set_prices(const BoundRequest& request, Steps steps);
Cost set_price_bound(const BoundRequest& request, Budget& budget);

}  // namespace chromasim
