#pragma once

#include "tools/output/json.hpp"
#include "tools/output/outcome.hpp"

namespace chromasim {

/// summary.json of `run`, `plan` and `check`.
Json summary_json(const Scenario& scenario, const Outcome& outcome);

}  // namespace chromasim
