#pragma once

// What a planner is given and what it returns. A planner is a function of this shape, which its
// PolicyDefinition names.

#include <optional>
#include <string>
#include <vector>

#include "chromasim/planning.hpp"
#include "core/graph/analysis.hpp"
#include "core/support/budget.hpp"

namespace chromasim {

class PlanRequest {
 public:
  PlanRequest(const Analysis& analysis, PlanOptions options)
      : analysis_(analysis), options_(std::move(options)) {}

  /// For a rule that asks a planner.
  PlanRequest& within_a_rule() {
    is_within_a_rule_ = true;
    return *this;
  }
  bool is_within_a_rule() const { return is_within_a_rule_; }

  const Analysis& analysis() const { return analysis_; }
  const Problem& problem() const { return analysis_.problem(); }
  const Features& features() const { return analysis_.features(); }
  const PlanOptions& options() const { return options_; }

  /// The user's budget, whose clock began with this request.
  Budget budget(std::int64_t default_effort) const { return {options_, began_, default_effort}; }

 private:
  const Analysis& analysis_;
  PlanOptions options_;
  bool is_within_a_rule_ = false;
  Budget::Clock::time_point began_ = Budget::Clock::now();
};

struct Coloring {
  Schedule slices;                  ///< In any order, and without machines unless the analysis has speeds.
  std::optional<Cost> lower_bound;  ///< For the model asked for, if the planner has worked one out.
  std::string method;               ///< If it is not simply the policy's name.
  /// If the run did not live up to the guarantee in its definition.
  std::optional<std::string> guarantee;
  std::vector<std::string> warnings;
  std::string bound_method;  ///< If it is not the planner itself.
};

}  // namespace chromasim
