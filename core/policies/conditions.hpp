#pragma once

// When each planner applies, and when its theorem does.

#include "core/policies/policy_table.hpp"

namespace chromasim {

Objection needs_graph(const Analysis& analysis);
Objection needs_forest(const Analysis& analysis);
Objection needs_star(const Analysis& analysis);
Objection needs_equal_lengths(const Analysis& analysis);
Objection needs_cap(const Analysis& analysis);
Objection needs_pins(const Analysis& analysis);
Objection needs_signal_groups(const Analysis& analysis);
Objection needs_network(const Analysis& analysis);

std::string p_greedy_guarantee(const Analysis& analysis);
std::string np_greedy_guarantee(const Analysis& analysis);
std::string maxis_guarantee(const Analysis& analysis);
std::string tree_color_guarantee(const Analysis& analysis);
std::string star_color_guarantee(const Analysis& analysis);
std::string pstar_color_guarantee(const Analysis& analysis);
std::string exact_guarantee(const Analysis& analysis);
std::string auto_guarantee(const Analysis& analysis);

}  // namespace chromasim
