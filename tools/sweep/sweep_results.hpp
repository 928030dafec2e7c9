#pragma once

#include <string>

#include "tools/compare/parallel_runs.hpp"
#include "tools/output/json.hpp"
#include "tools/sweep/grid.hpp"

namespace chromasim {

/// What is stored of a run: its setting, and its summary or its error.
Json run_record(const Grid& grid, const SweepRun& run, const RunAnswer& answer);

/// summary.json: for each setting and policy, the means over the seeds. `records` is in the grid's order.
Json sweep_json(const Grid& grid, const Json& records);

/// results.csv: a row for each run.
std::string sweep_csv(const Json& records);

std::string sweep_text(const Json& sweep);

}  // namespace chromasim
