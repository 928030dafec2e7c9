#pragma once

#include <string>

#include "chromasim/schedule.hpp"

namespace chromasim {

/// A text chart with a line for each job, or nothing if there are too many to take in at a glance.
std::string text_gantt(const Problem& problem, const Trace& trace);

/// A schedule in seconds.
Trace as_trace(const Problem& problem, const Schedule& schedule);

}  // namespace chromasim
