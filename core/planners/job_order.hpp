#pragma once

#include <string_view>
#include <vector>

#include "chromasim/planning.hpp"
#include "core/graph/analysis.hpp"

namespace chromasim {

std::string_view order_name(Order order);
/// Throws InputError for an unknown name.
Order parse_order(std::string_view name);

/// All jobs in that order, ties in input order, and each after its predecessors.
std::vector<JobIndex> ordered_jobs(const Analysis& analysis, Order order, std::uint64_t seed);

/// Moves each job back just far enough to follow its predecessors.
std::vector<JobIndex> respecting_after(const Problem& problem, const std::vector<JobIndex>& jobs);

}  // namespace chromasim
