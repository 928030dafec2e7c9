#pragma once

// The one list of policies. The help, `policies`, `describe` and `compare` all read it.

#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "core/dispatch/rules/rules.hpp"
#include "core/planners/planner.hpp"

namespace chromasim {

/// Why a policy cannot take a problem, as the end of "X does not apply: ...".
using Objection = std::optional<std::string>;

struct Policy {
  std::string_view name;
  std::string_view summary;
  /// The strictest model that it can serve. It serves the looser ones too.
  Model strictest_model = Model::co_scheduling;
  std::string_view accepts = "any";
  std::string_view promise = "none";  ///< The guarantee in general.
  bool keeps_max_wait = false;        ///< Whether it tries to.
  bool keeps_exclusion = true;
  bool can_starve = false;  ///< Whether jobs that keep arriving can hold one back for ever.

  /// Null: it takes every problem in its models.
  Objection (*object)(const Analysis&) = nullptr;
  /// The guarantee on one problem. Null: `promise` holds on all.
  std::string (*guarantee)(const Analysis&) = nullptr;

  // One of the two.
  Coloring (*plan)(const PlanRequest&) = nullptr;
  MakeDispatcher* dispatch = nullptr;
};

std::span<const Policy> policy_table();
/// Throws InputError, with the nearest name.
const Policy& find_policy(std::string_view name);

Objection objection_to(const Policy& policy, const Analysis& analysis);
std::string guarantee_of(const Policy& policy, const Analysis& analysis);
/// Throws InputError with the objection, and names a policy that does apply.
void require_applicable(const Policy& policy, const Analysis& analysis);

}  // namespace chromasim
