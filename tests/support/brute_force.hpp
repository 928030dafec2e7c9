#pragma once

#include <optional>

#include "chromasim/problem.hpp"

namespace chromasim::test {

/// The least sum of a tiny problem, or nothing if max_wait cannot be kept. It tries every set of jobs at
/// every tick, straight from the spec, and shares no idea or code with the planners.
std::optional<Cost> brute_force_optimum(const ProblemSpec& spec);

}  // namespace chromasim::test
