#pragma once

#include <span>

#include "chromasim/problem.hpp"
#include "core/support/containers.hpp"

namespace chromasim {

/// The jobs, ascending, in groups that no conflict or `after` joins. Needs no adjacency view.
Lists<JobIndex> independent_parts(const Problem& problem);

/// The jobs given, which must be ascending, with the relations among them. Job i of the result is `jobs[i]`.
/// Pins remain as claims; the machine cap is left for the caller to set.
ProblemSpec spec_of_jobs(const Problem& problem, std::span<const JobIndex> jobs);

/// The jobs that `after`, or a bundle that counts, ties together: the operations of an order, or a coflow.
Lists<JobIndex> families_of(const Problem& problem);

}  // namespace chromasim
