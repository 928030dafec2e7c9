#pragma once

#include <optional>
#include <string>

#include "chromasim/planning.hpp"
#include "chromasim/scenario.hpp"
#include "chromasim/verifier.hpp"
#include "core/bounds/lower_bound.hpp"

namespace chromasim {

/// Wall-clock seconds.
struct Timing {
  double read = 0;
  double plan = 0;
  double simulate = 0;
  double verify = 0;
};

/// A lower bound on the objective, in seconds.
struct Bound {
  double sum = 0;
  double mean_completion = 0;
  double mean_flow = 0;
  std::string method;
};

Bound bound_in_seconds(const Problem& problem, const ProvenBound& bound);

/// A planner's sum and bound, in seconds, when one of them had changed.
struct Milestone {
  double at = 0;  ///< Wall-clock seconds under a time limit. Otherwise a count, so that outputs repeat.
  double sum = 0;
  double lower_bound = 0;
};

/// What came of one policy, or of one schedule that was checked.
struct Outcome {
  std::string policy;  ///< Empty for `check`, like the next.
  std::string promise;
  std::optional<Plan> plan;
  /// The problem that the plan is of. With machine speeds, its ticks are finer than the scenario's.
  std::optional<Problem> planned;
  std::vector<Milestone> milestones;
  bool milestones_are_timed = false;
  bool knew_speeds = false;
  bool followed_a_cycle = false;
  std::optional<Execution> execution;
  Dispatch dispatch = Dispatch::order;
  std::optional<Bound> bound;
  /// What the scenario has and the plan did not know, such as "outages". No proof covers it.
  std::string unplanned;
  Verdict verdict;
  std::vector<std::string> warnings;
  Timing timing;

  /// Of the scenario as the user wrote it, not only of what the planner saw.
  bool is_optimal() const { return plan && plan->optimal && unplanned.empty() && verdict.valid; }

  // These need a plan.
  double planned_sum() const {
    return planned->units().weighted_seconds(static_cast<long double>(plan->sum));
  }
  /// Whether the measured sum is the planned one, but for rounding.
  bool kept_to_the_plan() const;
  Trace plan_in_seconds() const;
};

/// Of the jobs, or of the bundles where those are the objective.
double mean_flow_of_objective(const Problem& problem, const Metrics& metrics);
/// By what fraction that exceeds the bound.
double flow_gap(const Problem& problem, const Metrics& metrics, const Bound& bound);

/// Of the plan of a graph whose jobs are all there from the start: the ticks that it spans.
std::optional<Ticks> colors_used(const Scenario& scenario, const Outcome& outcome);

/// From here on a gap says more about the bound than about the schedule, and is worded as "at most".
inline constexpr double loose_gap = 0.05;

/// Of a recorded process tree, in seconds.
struct Recording {
  double makespan = 0;
  std::optional<double> critical_path;  ///< If its order is kept: the makespan with machines to spare.
};
std::optional<Recording> recording_of(const Scenario& scenario);

}  // namespace chromasim
