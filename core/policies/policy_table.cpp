#include "core/policies/policy_table.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "core/support/text.hpp"

namespace chromasim {

#define POLICY(definition) PolicyDefinition definition();
#include "core/policies/policy_rows.inc"
#undef POLICY

std::span<const PolicyDefinition> policy_table() {
  static const std::vector<PolicyDefinition> table{
#define POLICY(definition) definition(),
#include "core/policies/policy_rows.inc"  // NOLINT(readability-duplicate-include)
#undef POLICY
  };
  return table;
}

const PolicyDefinition& find_policy(std::string_view name) {
  std::vector<std::string_view> names;
  for (const PolicyDefinition& policy : policy_table()) {
    if (policy.name == lower_case(name)) return policy;
    names.emplace_back(policy.name);
  }
  if (name.ends_with(".py"))
    throw InputError(
        fmt::format("the policy {} is a Python file; run it with `python3 -m chromasim`", in_quotes(name)));
  throw InputError(unknown_choice("policy", name, names));
}

Objection objection_to(const PolicyDefinition& policy, const Analysis& analysis) {
  const Model model = analysis.problem().model();
  if (model > policy.strictest_model) {
    return fmt::format("its schedules are {}, and the model is {}", model_name(policy.strictest_model),
                       model_name(model));
  }
  return policy.object != nullptr ? policy.object(analysis) : std::nullopt;
}

std::string guarantee_of(const PolicyDefinition& policy, const Analysis& analysis) {
  if (policy.plan != nullptr && analysis.features().bundles && !policy.serves_bundles)
    return "none; it does not aim at bundles, as auto does";
  return policy.guarantee != nullptr ? policy.guarantee(analysis) : policy.promise;
}

void require_applicable(const PolicyDefinition& policy, const Analysis& analysis) {
  const Objection objection = objection_to(policy, analysis);
  if (!objection) return;
  const auto can_stand_in = [&](const PolicyDefinition& other) {
    const bool is_of_its_type = (other.plan == nullptr) == (policy.plan == nullptr);
    return is_of_its_type && other.keeps_exclusion && !objection_to(other, analysis);
  };
  const std::span<const PolicyDefinition> table = policy_table();
  const auto own_row = std::ranges::find(table, policy.name, &PolicyDefinition::name);
  const auto relative = std::find_if(own_row, table.end(), can_stand_in);
  const std::string instead = relative != table.end() ? relative->name + " or auto" : "auto";
  throw InputError(fmt::format("{} does not apply: {}. Use {}", policy.name, *objection, instead));
}

}  // namespace chromasim
