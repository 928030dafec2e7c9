#pragma once

#include <functional>
#include <set>
#include <vector>

#include "chromasim/problem.hpp"

namespace chromasim {

/// The jobs that have arrived and are not running or done, from which `rolling` takes the few that it plans.
class Backlog {
 public:
  explicit Backlog(const Problem& problem) : problem_(problem), urgencies_(problem.job_count(), -1) {}

  /// A job joins by age on arriving, and by urgency too once it is ready. Lower is more urgent.
  void add(JobIndex job) { by_age_.emplace(problem_.job(job).arrival, job); }
  void mark_ready(JobIndex job, double urgency);
  void remove(JobIndex job);

  int size() const { return static_cast<int>(by_age_.size()); }
  double urgency_of(JobIndex job) const { return urgencies_[job]; }
  bool is_ready(JobIndex job) const { return urgencies_[job] >= 0; }
  /// The most urgent of those that are ready.
  std::vector<JobIndex> most_urgent(int count) const;

  /// Up to `count` jobs, each after those of its predecessors that are not `under_way`. The ready jobs that
  /// `rank` lowest come first. The oldest get half the places if there is a max_wait or some job is not
  /// ready.
  std::vector<JobIndex> choose(int count, const std::function<double(JobIndex)>& rank,
                               const std::function<bool(JobIndex)>& is_under_way) const;

 private:
  const Problem& problem_;
  std::vector<double> urgencies_;  // Negative unless it is ready.
  std::set<std::pair<Ticks, JobIndex>> by_age_;
  std::set<std::pair<double, JobIndex>> by_urgency_;
};

}  // namespace chromasim
