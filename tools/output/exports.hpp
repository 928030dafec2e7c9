#pragma once

// A trace in the formats of other tools. It must have been through `with_machines`.

#include <string>

#include "chromasim/scenario.hpp"
#include "chromasim/schedule.hpp"

namespace chromasim {

/// jobs.csv, with Batsim's columns and their meanings.
std::string jobs_csv(const Scenario& scenario, const Trace& trace);

/// slices.csv: the same columns for each slice, since evalys takes a row to run without a break.
std::string slices_csv(const Scenario& scenario, const Trace& trace);

/// trace.json: Chrome's trace events, which Perfetto opens.
std::string trace_json(const Scenario& scenario, const Trace& trace);

}  // namespace chromasim
