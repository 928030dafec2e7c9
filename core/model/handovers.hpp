#pragma once

#include <algorithm>
#include <vector>

#include "chromasim/problem.hpp"

namespace chromasim {

/// Claims on the same side of a resource do not conflict. An exclusive holder is a side of its own.
inline int side_of(const Claim& claim) {
  return claim.group == exclusive ? -1 - claim.job : claim.group;
}

/// When each resource is clear for its next holder, as time moves forward.
///
/// The last holder is all that counts: whoever came before had cleared by the time it started.
template <class Time>
class Handovers {
 public:
  /// `tick` is the length of one tick in the caller's unit of time.
  Handovers(const Problem& problem, Time tick)
      : problem_(problem), tick_(tick), last_(problem.resource_count()) {}

  void release(JobIndex job, Time time) {
    for (const Claim& claim : problem_.claims_of(job)) {
      LastHolder& last = last_[claim.resource];
      last.side = side_of(claim);
      last.clear =
          std::max(last.clear, time + tick_ * static_cast<Time>(problem_.resource(claim.resource).handover));
    }
  }

  Time clear_at(const Claim& claim) const {
    const LastHolder& last = last_[claim.resource];
    return last.side == side_of(claim) ? 0 : last.clear;
  }

  Time clear_at(JobIndex job) const {
    Time time = 0;
    for (const Claim& claim : problem_.claims_of(job)) time = std::max(time, clear_at(claim));
    return time;
  }

 private:
  struct LastHolder {
    int side = 0;
    Time clear = 0;
  };

  const Problem& problem_;
  Time tick_;
  std::vector<LastHolder> last_;
};

}  // namespace chromasim
