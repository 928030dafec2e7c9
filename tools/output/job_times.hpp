#pragma once

#include <vector>

#include "chromasim/problem.hpp"
#include "chromasim/schedule.hpp"

namespace chromasim {

/// What one job did over all its slices, in seconds.
struct JobTimes {
  double arrival = 0;
  double start = 0;
  double finish = 0;
  double running = 0;
  int slices = 0;  ///< If 0, only `arrival` means anything.

  double ready = 0;  ///< When it had arrived, and all that it comes after had ended.

  double wait() const { return wait_since(arrival); }
  double wait_once_ready() const { return wait_since(ready); }

  double wait_since(double moment) const {
    constexpr double dust = 1e-10;  // As the verifier allows a simulated time.
    constexpr double dust_per_second = 1.4e-14;
    const double seconds = finish - moment - running;
    return seconds > slices * (dust + dust_per_second * finish) ? seconds : 0;
  }
};

std::vector<JobTimes> job_times(const Problem& problem, const Trace& trace);

/// By start time. A slice without a machine gets the lowest that is free, so that it can be drawn.
Trace with_machines(Trace trace);

}  // namespace chromasim
