#pragma once

#include "core/bounds/windows/situations.hpp"

namespace chromasim::windows {

/// Where all jobs take one lock, those that wait also hold up each other and all that come after. This counts
/// that as if they could be preempted, which needs no search.
class SingleQueue {
 public:
  explicit SingleQueue(const Timeline& timeline) : timeline_(timeline) {}

  /// On the loss of the situation's jobs. `from` has a bound on the jobs from each place on, up to their end.
  Loss least_loss(const Situation& situation, std::span<const Loss> from);

  /// The pairs of jobs that were weighed since the last call.
  std::int64_t take_pairs() { return std::exchange(pairs_, 0); }

 private:
  struct Queued {
    Ticks left = 0;
    Ticks length = 0;
    Weight weight = 0;
  };

  Loss join(const Arrival& arrival);
  void serve_until(Ticks time);

  const Timeline& timeline_;
  std::vector<Queued> queue_;  // The last is served first.
  Ticks now_ = 0;
  std::int64_t pairs_ = 0;
};

}  // namespace chromasim::windows
