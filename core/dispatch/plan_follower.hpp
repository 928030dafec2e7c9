#pragma once

#include <memory>

#include "chromasim/schedule.hpp"
#include "core/dispatch/dispatcher.hpp"

namespace chromasim {

// Both take a schedule sorted by start, with machines, that outlives them. A job's last slice lasts until
// the job is done, and any other for as long as planned.

/// Starts each slice at its planned time or, if later, when those planned before it on its machine and
/// among its conflicts have ended and any handover has passed.
std::unique_ptr<Dispatcher> follow_in_order(const Problem& problem, const Schedule& schedule,
                                            Executor& executor);

/// Starts each slice at its planned time whatever else runs.
std::unique_ptr<Dispatcher> follow_by_clock(const Problem& problem, const Schedule& schedule,
                                            Executor& executor);

}  // namespace chromasim
