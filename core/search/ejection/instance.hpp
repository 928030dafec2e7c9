#pragma once

#include <algorithm>
#include <vector>

#include "chromasim/schedule.hpp"
#include "core/graph/analysis.hpp"
#include "core/placing/free_times.hpp"
#include "core/search/annealing.hpp"

namespace chromasim::search {

struct JobTerms {
  Ticks length = 0;
  Ticks release = 0;
  Ticks deadline = never;
  double weight = 1;

  Energy energy_at(Ticks end) const {
    return {static_cast<double>(std::max<Ticks>(0, end - deadline)), weight * static_cast<double>(end)};
  }
};

/// A problem as the ejection search sees it, with times in grains.
struct Instance {
  /// Chooses the grain so that `start` lies on it.
  Instance(const Analysis& analysis, const Schedule& start);

  /// The handover between a job and its `nth` rival.
  Ticks gap(JobIndex job, std::size_t nth) const {
    return graph.gaps.empty() ? 0 : graph.gap(job, nth) / grain;
  }

  const Problem& problem;
  const ConflictGraph& graph;
  std::optional<int> cap;
  bool preempts = false;
  bool has_after = false;
  Ticks grain = 1;
  std::vector<JobTerms> jobs;
  /// In co-scheduling, the rounds of the start. Jobs move only between them.
  std::vector<Interval> rounds;
};

}  // namespace chromasim::search
