#pragma once

// Annealing on one list of all the jobs, for the problems in which a job's worth lies elsewhere: in the last
// operation of its order, in its bundle, or in the machine that it leaves to another.
//
// The walk passes along the list, and at each place tries a move that changes only what follows. So the front
// is timed once a pass, and a move costs the rest of the list.

#include "core/search/orders/list_moves.hpp"
#include "core/search/orders/order_clock.hpp"

namespace chromasim::search {

/// `heat` scales the temperatures, as for the other walks.
Schedule anneal_order(const Analysis& analysis, Mover mover, const Schedule& start, double heat,
                      Random& random, Budget& budget);

/// The jobs by start, without preemption and each where it is pinned, or else on the machine that ends it
/// first.
Schedule retimed(const Analysis& analysis, const Schedule& schedule);

/// The whole list, timed from scratch.
Schedule timed(OrderClock& clock, const ListMoves& list);

/// With speeds: puts the jobs on the schedule's machines, if that is better than letting the clock choose.
void keep_machines_if_better(const Analysis& analysis, const Schedule& start, OrderClock& clock,
                             ListMoves& list);

/// What a delay of one job by about its own length costs: the unit of temperatures.
double typical_cost(const Analysis& analysis, const Schedule& schedule);
double mean_counted_weight(const Analysis& analysis);

}  // namespace chromasim::search
