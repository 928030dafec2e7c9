#pragma once

#include <string>

#include "tools/output/json.hpp"
#include "tools/output/outcome.hpp"

namespace chromasim {

/// "office: lan, 12 jobs, non-preemptive, no machine cap".
std::string headline(const Scenario& scenario);

/// The terminal summary, for people. `slices` is what the chart shows.
std::string summary_text(const Scenario& scenario, const Outcome& outcome, const Trace& slices,
                         const Json& summary);

}  // namespace chromasim
