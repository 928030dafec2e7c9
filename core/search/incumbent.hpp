#pragma once

#include "core/model/score.hpp"
#include "core/planners/planner.hpp"

namespace chromasim::search {

struct Candidate {
  Schedule schedule;
  Score score;
};

/// The best schedule so far. Only the caller's thread changes it, between batches.
class Incumbent {
 public:
  Incumbent(const PlanRequest& request, Schedule start, Cost lower_bound)
      : request_(request), best_(scored(std::move(start))), lower_bound_(lower_bound) {
    announce();
  }

  const Schedule& schedule() const { return best_.schedule; }
  const Score& score() const { return best_.score; }
  bool meets_bound() const { return best_.score <= Score{.sum = lower_bound_}; }

  Candidate scored(Schedule schedule) const {
    const Score score = score_of(request_.problem(), schedule);
    return {std::move(schedule), score};
  }

  /// A tie replaces it too, which moves the search along plateaus.
  void offer(const Candidate& candidate) {
    if (candidate.score <= best_.score) best_ = candidate;
    announce();
  }

  void announce() const {
    if (request_.options().on_progress) request_.options().on_progress({best_.score.sum, lower_bound_});
  }

 private:
  const PlanRequest& request_;
  Candidate best_;
  Cost lower_bound_;
};

}  // namespace chromasim::search
