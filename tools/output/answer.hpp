#pragma once

#include "tools/output/job_times.hpp"
#include "tools/output/outcome.hpp"

namespace chromasim {

/// How it went, who waited longest and for what, in a few sentences.
std::string answer_of(const Scenario& scenario, const Outcome& outcome, const Trace& trace,
                      const std::vector<JobTimes>& times);

}  // namespace chromasim
