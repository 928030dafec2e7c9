#pragma once

#include "chromasim/schedule.hpp"
#include "core/graph/analysis.hpp"
#include "core/model/score.hpp"

namespace chromasim {

/// What the stronger bounds are given. The schedule only guides them: a poor one makes no bound wrong.
struct BoundRequest {
  const Analysis& analysis;
  const Schedule& schedule;
  Score score;  ///< Of the schedule. No bound need pass its sum.
  /// The bound of another method that waits for more time. One that starts far below it should make way.
  Cost rival = 0;

  const Problem& problem() const { return analysis.problem(); }

  /// A bound may rely on max_wait only once a schedule is known that keeps it.
  Ticks latest_end(JobIndex job) const { return score.overdue == 0 ? deadline_of(problem(), job) : never; }

  /// Whether a job may stop and go on later. One of a single tick cannot.
  bool allows_preemption() const {
    return problem().model() == Model::preemptive && analysis.features().longest > 1;
  }
};

}  // namespace chromasim
