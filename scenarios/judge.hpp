#pragma once

// The verifier, told all that a scenario knows beyond its problem: limits as they were written, speeds, noise
// and outages. `run`, `plan` and `check` all judge through here, so that they cannot disagree.

#include "chromasim/scenario.hpp"
#include "core/verifier/evidence.hpp"

namespace chromasim {

/// A planner's schedule, which knows nothing of the environment.
Verdict judge_plan(const Scenario& scenario, const Schedule& schedule);
/// One that knows the speeds, in seconds.
Verdict judge_plan_with_speeds(const Scenario& scenario, const Trace& plan);
Verdict judge_trace(const Scenario& scenario, const Trace& trace);

struct FileVerdict {
  Verdict verdict;
  std::vector<std::string> warnings;
};

/// Rows from a file, which does not say whether it is a plan or what happened. If its lengths fit the planned
/// ones better than the scenario's noise, it is judged as a plan, with a warning.
FileVerdict judge_rows(const Scenario& scenario, std::vector<verifier::Row> rows);

/// Whether some machine that matters is faster or slower than planners take it to be.
bool has_speeds(const Environment& environment);
bool has_written_outages(const Environment& environment);

}  // namespace chromasim
