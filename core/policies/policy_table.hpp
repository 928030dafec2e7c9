#pragma once

// Our policies, which policy_rows.inc lists, and what follows from a policy's declarations.

#include <span>
#include <string_view>

#include "core/policies/policy_definition.hpp"

namespace chromasim {

std::span<const PolicyDefinition> policy_table();
/// Throws InputError, with the nearest name.
const PolicyDefinition& find_policy(std::string_view name);

Objection objection_to(const PolicyDefinition& policy, const Analysis& analysis);
std::string guarantee_of(const PolicyDefinition& policy, const Analysis& analysis);
/// Throws InputError with the objection, and names a policy that does apply.
void require_applicable(const PolicyDefinition& policy, const Analysis& analysis);

}  // namespace chromasim
