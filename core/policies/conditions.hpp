#pragma once

// When each planner applies, and when its theorem does.

#include "core/policies/policy_table.hpp"

namespace chromasim {

Objection needs_graph(const Analysis& analysis);

std::string p_greedy_guarantee(const Analysis& analysis);
std::string np_greedy_guarantee(const Analysis& analysis);

}  // namespace chromasim
