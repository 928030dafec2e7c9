#pragma once

// What one job was waiting for, read from the trace alone.

#include <map>

#include "tools/output/job_times.hpp"

namespace chromasim {

/// Seconds of the job's wait. They may overlap.
struct HoldUps {
  std::map<JobIndex, double> by_rival;  ///< While it ran, and in the handover after it.
  std::map<ResourceIndex, double> by_resource;
  double of_any_rival = 0;
  JobIndex last_predecessor = no_job;
  double of_predecessors = 0;
  double of_full_machines = 0;
};

HoldUps hold_ups_of(JobIndex job, const Problem& problem, const Trace& trace,
                    const std::vector<JobTimes>& times);

}  // namespace chromasim
