#pragma once

#include <array>

#include "tools/output/json.hpp"
#include "tools/output/outcome.hpp"

namespace chromasim {

/// The keys of a summary that tables of many runs show.
inline constexpr std::array measure_keys{"sum_completion", "mean_completion", "mean_flow", "mean_wait",
                                         "p95_wait",       "longest_wait",    "makespan",  "utilisation",
                                         "preemptions",    "lower_bound",     "gap"};

/// Those and, if the summary has bundles, their flow time.
std::vector<std::string> measures_in(const Json& summary);

/// The key of the flow time that a summary's objective is about.
std::string flow_key_of(const Json& summary);

/// summary.json of `run`, `plan` and `check`.
Json summary_json(const Scenario& scenario, const Outcome& outcome);

}  // namespace chromasim
