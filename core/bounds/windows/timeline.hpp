#pragma once

#include <vector>

#include "core/bounds/bound_request.hpp"

namespace chromasim::windows {

/// A job's number in the order of earliest starts.
using Place = int;
/// A sum of weight x delay. The method is used only where these fit 64 bits.
using Loss = std::int64_t;

/// The most jobs that one search looks at.
inline constexpr int widest_window = 256;

struct Arrival {
  JobIndex job = 0;
  Ticks release = 0;  ///< Its earliest start.
  Ticks length = 0;
  Weight weight = 0;
  Ticks most_delay = 0;  ///< Past its release, by max_wait.
  bool has_successors = false;
};

/// The jobs by their earliest starts, so that each comes after its predecessors.
struct Timeline {
  std::vector<Arrival> arrivals;
  /// Those of `after`, and a job's earlier twin: of two rivals alike in all else, the earlier may go first.
  Lists<Place> predecessors;
  Ticks longest_handover = 0;
  /// If the jobs run one at a time, on one lock or one machine: the gap between any two.
  std::optional<Ticks> handover_of_all;
  bool has_equal_weights = false;
};

Timeline timeline_of(const BoundRequest& request);

/// The gaps that the jobs of a window must keep, as the window slides back in time.
class WindowGaps {
 public:
  static constexpr Ticks may_overlap = -1;

  WindowGaps(const Problem& problem, const Timeline& timeline)
      : problem_(problem), timeline_(timeline), gaps_(widest_window * widest_window) {}

  /// The window is now from `first` up to `end`. All its other jobs were in it before.
  void add_first(Place first, Place end);
  Ticks between(Place a, Place b) const { return gaps_[cell(a, b)]; }

 private:
  static unsigned cell(unsigned a, unsigned b) {
    return a % widest_window * widest_window + b % widest_window;
  }

  const Problem& problem_;
  const Timeline& timeline_;
  std::vector<Ticks> gaps_;
};

}  // namespace chromasim::windows
