#pragma once

#include "chromasim/problem.hpp"

namespace chromasim {

/// Far enough below the 64-bit limit that a few times can be added without overflow.
inline constexpr Ticks longest_horizon = Ticks{1} << 60;
/// Later than anything in a valid problem.
inline constexpr Ticks never = 2 * longest_horizon;

/// Throws ProblemError for the first value of `spec` that is out of range.
void check_ranges(const ProblemSpec& spec);

/// See Problem::horizon. Throws ProblemError if it would overflow.
Ticks checked_horizon(const ProblemSpec& spec);

/// Throws ProblemError, naming the jobs, if `after` has a cycle.
std::vector<JobIndex> checked_topological_order(std::span<const Job> jobs,
                                                const detail::Lists<JobIndex>& predecessors,
                                                const detail::Lists<JobIndex>& successors);

}  // namespace chromasim
