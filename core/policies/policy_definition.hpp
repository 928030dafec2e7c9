#pragma once

// What a policy declares about itself. The help, `describe`, `compare` and `auto` know policies only by this.

#include <functional>
#include <memory>
#include <optional>
#include <string>

#include "chromasim/policy.hpp"
#include "core/dispatch/dispatcher.hpp"
#include "core/planners/planner.hpp"

namespace chromasim {

/// Why a policy cannot take a problem, as the end of "X does not apply: ...".
using Objection = std::optional<std::string>;

/// A cheap form of a planner, which gives the search a schedule to start from.
struct StartingMethod {
  /// What it would cost, judging by a greedy schedule. Nothing where it is unlikely to beat that.
  std::optional<Steps> (*cost)(const Analysis&, const Schedule& greedy) = nullptr;
  Schedule (*build)(const Analysis&, const Budget& clock) = nullptr;
};

struct PolicyDefinition {
  std::string name;
  std::string summary;
  /// The strictest model that it can serve. It serves the looser ones too.
  Model strictest_model = Model::co_scheduling;
  std::string accepts = "any";
  std::string promise = "none";  ///< The guarantee in general.
  bool keeps_max_wait = false;   ///< Whether it tries to.
  bool keeps_exclusion = true;
  bool can_starve = false;  ///< Whether jobs that keep arriving can hold one back for ever.
  bool takes_order = false;
  bool takes_quantum = false;
  bool follows_a_cycle = false;  ///< That it makes from the whole demand.
  bool serves_bundles = false;   ///< It aims at their sum. A rule that does is `sjf` without them.
  bool knows_speeds = false;     ///< A planner that can take an Analysis with speeds.
  bool consults_auto = false;    ///< A rule that does. `auto` then does not consult it in turn.
  Steps steps_per_job = 3000;    ///< Roughly, of a rule. `auto` tries the cheap ones first.
  /// It is the user's code: it runs in their process, and nothing is assumed of what it does.
  bool is_users = false;

  /// Null: it takes every problem in its models.
  Objection (*object)(const Analysis&) = nullptr;
  /// The guarantee on one problem. Null: `promise` holds on all.
  std::string (*guarantee)(const Analysis&) = nullptr;
  /// Whether, on a problem that it takes, it is optimal at once, max_wait aside. Then `auto` uses it.
  bool (*solves_outright)(const Analysis&) = nullptr;
  std::optional<StartingMethod> as_a_start;

  // One of the two.
  std::function<Coloring(const PlanRequest&)> plan;
  std::function<std::shared_ptr<OnlineRule>(const Problem&, const DispatchSettings&)> make_rule;
};

/// For `make_rule`: a new rule for each run, constructed from the problem.
template <class Rule>
std::shared_ptr<OnlineRule> new_rule(const Problem& problem, const DispatchSettings& /*settings*/) {
  return std::make_shared<Rule>(problem);
}

}  // namespace chromasim
