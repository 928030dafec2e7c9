#pragma once

// A run's figures for each movement or stream, each link and each bundle.

#include "chromasim/scenario.hpp"
#include "tools/output/job_times.hpp"
#include "tools/output/json.hpp"

namespace chromasim {

/// The summary's `breakdown`. Each job that ran is in one row, so the rows add up to the totals.
Json group_breakdown(const Scenario& scenario, const std::vector<JobTimes>& times);

/// That, and `link_breakdown` and `bundle_breakdown` where they apply.
void add_breakdowns(Json& summary, const Scenario& scenario, const Trace& trace,
                    const std::vector<JobTimes>& times);

/// Tables of the rows that matter most.
std::string breakdown_text(const Json& summary);

}  // namespace chromasim
