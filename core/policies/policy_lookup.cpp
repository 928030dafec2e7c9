#include <fmt/format.h>

#include "core/policies/policy_table.hpp"
#include "core/support/text.hpp"

namespace chromasim {

const Policy& find_policy(std::string_view name) {
  std::vector<std::string_view> names;
  for (const Policy& policy : policy_table()) {
    if (policy.name == lower_case(name)) return policy;
    names.push_back(policy.name);
  }
  throw InputError(unknown_choice("policy", name, names));
}

Objection objection_to(const Policy& policy, const Analysis& analysis) {
  const Model model = analysis.problem().model();
  if (model > policy.strictest_model) {
    return fmt::format("its schedules are {}, and the model is {}", model_name(policy.strictest_model),
                       model_name(model));
  }
  return policy.object != nullptr ? policy.object(analysis) : std::nullopt;
}

std::string guarantee_of(const Policy& policy, const Analysis& analysis) {
  return policy.guarantee != nullptr ? policy.guarantee(analysis) : std::string(policy.promise);
}

void require_applicable(const Policy& policy, const Analysis& analysis) {
  const Objection objection = objection_to(policy, analysis);
  if (!objection) return;
  // The table keeps relatives together, so the next policy that applies is the closest in spirit.
  std::string instead = "auto";
  for (const Policy& other : policy_table().subspan(&policy - policy_table().data())) {
    if ((other.plan == nullptr) != (policy.plan == nullptr) || !other.keeps_exclusion ||
        objection_to(other, analysis))
      continue;
    instead = fmt::format("{} or auto", other.name);
    break;
  }
  throw InputError(fmt::format("{} does not apply: {}. Use {}", policy.name, *objection, instead));
}

}  // namespace chromasim
