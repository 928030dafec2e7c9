#pragma once

#include "chromasim/schedule.hpp"

namespace chromasim {

/// Sorts slices by start, joins those of one job that touch, and gives each a machine.
/// It uses no more machines than run at once, and a job goes back to its last machine when it can.
Schedule assign_machines(const Problem& problem, Schedule schedule);

}  // namespace chromasim
