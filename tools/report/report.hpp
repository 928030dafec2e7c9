#pragma once

// report.html.

#include <optional>
#include <string>
#include <vector>

#include "chromasim/scenario.hpp"
#include "tools/output/json.hpp"
#include "tools/output/outcome.hpp"
#include "tools/report/excerpt.hpp"

namespace chromasim {

/// One execution, as much of it as a page has room for.
struct ShownRun {
  Model model = Model::non_preemptive;
  Excerpt excerpt;
  std::vector<Violation> violations;
};

/// Of `run`, `plan` or `check`. The trace must have been through `with_machines`.
std::string run_report(const Scenario& scenario, const Outcome& outcome, const Trace& trace, Json summary);

/// `runs` has the first replication of each of the comparison's results, unless that failed.
std::string comparison_report(const Scenario& scenario, Json comparison,
                              const std::vector<std::optional<ShownRun>>& runs);

/// The viewer, showing one of the pages of tools/viewer/types.d.ts.
std::string report_html(Json page, const std::vector<std::string>& notices);

}  // namespace chromasim
