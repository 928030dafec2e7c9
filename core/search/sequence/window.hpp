#pragma once

// For `rolling`: annealing on the order of a few jobs. A move carries a job to another place with all that
// `after` ties to it, so every order that it meets is a valid one. Each is timed from scratch, in O(jobs^2)
// vector work.

#include <functional>

#include "core/search/annealing.hpp"
#include "core/search/sequence/sequence.hpp"

namespace chromasim::search {

/// A set of a window's jobs is one word.
inline constexpr int most_window_jobs = 64;

/// What a window starts from.
struct WindowStart {
  std::function<Ticks(JobIndex)> ready_time;  ///< As far as the jobs before the window are concerned.
  std::function<Ticks(JobIndex)> length;
  std::optional<int> cap;
  std::vector<Ticks> machines;  ///< When the first ones are free, ascending. Empty without a cap.
};

/// Anneals the order of the window, in place.
void anneal_window(const Problem& problem, const WindowStart& start, std::span<Turn> window, double heat,
                   Random& random, Budget& budget);

}  // namespace chromasim::search
