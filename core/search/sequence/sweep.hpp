#pragma once

// Annealing on the order of jobs, a window at a time from front to back. Unlike ejection, a move shifts all
// that follows, which is what crowded problems need: few machines, one busy lock, an intersection. It needs
// no adjacency view, and a move's cost depends only on the window.

#include "core/graph/analysis.hpp"
#include "core/search/sequence/sequence.hpp"
#include "core/search/sequence/window.hpp"
#include "core/support/budget.hpp"
#include "core/support/random.hpp"

namespace chromasim::search {

class SequenceSweep {
 public:
  SequenceSweep(const Analysis& analysis, const Schedule& start);

  /// Reorders part `part` of `parts` of the sequence. Threads may each take one.
  void improve_part(int part, int parts, double heat, Random& random, Budget& budget);
  Schedule schedule() const;

 private:
  /// How many turns a window may reorder.
  int window_width() const;
  WindowStart window_start(const SequenceClock& clock) const;
  double weight_passed_on(const SequenceClock& clock, int place, int behind) const;

  const Problem& problem_;
  std::optional<int> cap_;
  Sequence before_;
  Sequence after_;
  std::vector<double> weight_before_;                     // Each place.
  std::vector<std::pair<Ticks, double>> weight_arrived_;  // By each time.
  double parallelism_;
};

/// How many jobs run at once, on average.
double parallelism_of(const Schedule& schedule);

}  // namespace chromasim::search
