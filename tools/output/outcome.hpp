#pragma once

#include <optional>
#include <string>

#include "chromasim/planning.hpp"
#include "chromasim/scenario.hpp"
#include "chromasim/verifier.hpp"

namespace chromasim {

/// Wall-clock seconds.
struct Timing {
  double read = 0;
  double plan = 0;
  double simulate = 0;
  double verify = 0;
};

/// What came of one policy, or of one schedule that was checked.
struct Outcome {
  std::string policy;  ///< Empty for `check`, like the next.
  std::string promise;
  std::optional<Plan> plan;
  std::optional<Execution> execution;
  Dispatch dispatch = Dispatch::order;
  std::optional<Cost> lower_bound;
  /// What the scenario has and the plan did not know, such as "machine speeds". No proof covers it.
  std::string unplanned;
  Verdict verdict;
  std::vector<std::string> warnings;
  Timing timing;

  /// Of the scenario as the user wrote it, not only of what the planner saw.
  bool is_optimal() const { return plan && plan->optimal && unplanned.empty() && verdict.valid; }
};

/// The lower bound as a mean flow time, in seconds.
double flow_bound(const Problem& problem, Cost lower_bound);
/// By what fraction the mean flow time exceeds that.
double flow_gap(const Problem& problem, double mean_flow, Cost lower_bound);

}  // namespace chromasim
