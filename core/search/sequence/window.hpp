#pragma once

#include "core/search/annealing.hpp"
#include "core/search/sequence/sequence.hpp"

namespace chromasim::search {

inline constexpr int most_window_jobs = 64;

/// A stretch of a sequence to reorder, and the jobs right behind it, which feel any delay.
struct SequenceWindow {
  std::span<Turn> movable;
  std::span<const Turn> behind;
  double weight_passed_on = 0;  ///< Of jobs further back, added to each of `behind`.
};

/// Anneals the order of `window.movable`, in place. `clock` has run everything before it.
void anneal_window(const Problem& problem, std::optional<int> cap, const SequenceClock& clock,
                   SequenceWindow window, double heat, Random& random, Budget& budget);

}  // namespace chromasim::search
