#include "chromasim/policy.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "core/policies/policy_table.hpp"
#include "core/policies/users_planner.hpp"
#include "core/support/text.hpp"

namespace chromasim {
namespace {

PolicyDefinition users_definition(std::string name, Model strictest_model, bool has_code) {
  if (trimmed(name).empty() || printable(name) != name)
    throw PolicyError(fmt::format("a policy needs a printable name, not {}", in_quotes(name)));
  if (std::ranges::count(policy_table(), name, &PolicyDefinition::name) > 0)
    throw PolicyError(
        fmt::format("{} is the name of a built-in policy; give yours another", in_quotes(name)));
  if (!has_code) throw PolicyError(fmt::format("the policy {} is null", in_quotes(name)));
  return {.name = std::move(name),
          .summary = "your own",
          .strictest_model = strictest_model,
          .can_starve = true,
          .is_users = true};
}

}  // namespace

Policy::Policy(std::string name, std::shared_ptr<OnlineRule> rule, Model strictest_model) {
  PolicyDefinition definition = users_definition(std::move(name), strictest_model, rule != nullptr);
  definition.make_rule = [rule = std::move(rule)](const Problem&, const DispatchSettings&) { return rule; };
  definition_ = std::make_shared<PolicyDefinition>(std::move(definition));
}

Policy::Policy(std::string name, Planner planner, Model strictest_model) {
  PolicyDefinition definition = users_definition(std::move(name), strictest_model, planner != nullptr);
  definition.plan = [planner = std::move(planner), name = definition.name](const PlanRequest& request) {
    return run_users_planner(name, planner, request);
  };
  definition_ = std::make_shared<PolicyDefinition>(std::move(definition));
}

void Policy::find(std::string_view name) {
  const std::shared_ptr<void> no_owner;  // The table lasts as long as the program.
  definition_ = std::shared_ptr<const PolicyDefinition>(no_owner, &find_policy(name));
}

const std::string& Policy::name() const {
  return definition_->name;
}

bool Policy::is_planner() const {
  return definition_->plan != nullptr;
}

std::vector<Policy> built_in_policies() {
  std::vector<Policy> policies;
  for (const PolicyDefinition& definition : policy_table()) policies.emplace_back(definition.name);
  return policies;
}

}  // namespace chromasim
