#pragma once

#include <vector>

#include "chromasim/problem.hpp"

namespace chromasim {

/// A job running without interruption over the ticks [start, end): the colors start + 1 to end.
struct Slice {
  JobIndex job = 0;
  Ticks start = 0;
  Ticks end = 0;
  MachineIndex machine = no_machine;

  bool operator==(const Slice&) const = default;
};

using Schedule = std::vector<Slice>;

/// The objective: the sum of weight x completion time over the jobs, or the bundles, that have a slice.
Cost sum_completion(const Problem& problem, const Schedule& schedule);

/// A slice as it happened, in seconds.
struct TraceSlice {
  JobIndex job = 0;
  double start = 0;
  double end = 0;
  MachineIndex machine = no_machine;
  bool lost = false;  ///< An outage ended it, and the job had to start again.

  bool operator==(const TraceSlice&) const = default;
};

/// What happened in an execution, with the facts that its plan did not know.
struct Trace {
  std::vector<TraceSlice> slices;
  std::vector<double> work;    ///< Seconds that each job really needed at speed 1. Empty: its length.
  std::vector<double> speeds;  ///< Of the first machines. The rest have speed 1.
  double rounding = 0;         ///< Seconds by which times were rounded, as when read from a file.
};

}  // namespace chromasim
