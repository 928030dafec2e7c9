#include "core/planners/maxis.hpp"

#include <algorithm>

#include "core/graph/independent_set/greedy_set.hpp"
#include "core/placing/rounds.hpp"

namespace chromasim {
namespace {

/// The jobs that have arrived, whose predecessors are done, and that have not run.
class ReadyJobs {
 public:
  explicit ReadyJobs(const Problem& problem)
      : problem_(problem), waiting_for_(problem.job_count()), done_(problem.job_count()) {
    for (JobIndex job = 0; job < problem.job_count(); ++job) {
      waiting_for_[job] = count_of(problem.predecessors(job));
      if (waiting_for_[job] == 0) coming_.emplace(problem.job(job).arrival, job);
    }
  }

  /// Ascending. If none is ready at `now`, those that come next; empty only when all have run.
  const std::vector<JobIndex>& at(Ticks now) {
    std::erase_if(ready_, [&](JobIndex job) { return done_[job]; });
    if (ready_.empty() && !coming_.empty()) now = std::max(now, coming_.top().first);
    const auto known = std::ssize(ready_);
    for (; !coming_.empty() && coming_.top().first <= now; coming_.pop())
      ready_.push_back(coming_.top().second);
    std::sort(ready_.begin() + known, ready_.end());
    std::inplace_merge(ready_.begin(), ready_.begin() + known, ready_.end());
    return ready_;
  }

  void finish(std::span<const JobIndex> jobs) {
    for (const JobIndex job : jobs) {
      done_[job] = true;
      for (const JobIndex then : problem_.successors(job)) {
        if (--waiting_for_[then] == 0) coming_.emplace(problem_.job(then).arrival, then);
      }
    }
  }

 private:
  const Problem& problem_;
  std::vector<int> waiting_for_;
  std::vector<bool> done_;
  MinHeap<std::pair<Ticks, JobIndex>> coming_;
  std::vector<JobIndex> ready_;
};

/// Runs an independent set as one round or, under a cap, as every full round that it can fill: no round
/// could be larger than those. Shortest jobs go first.
void run_set(const Problem& problem, std::vector<JobIndex> set, RoundClock& clock, ReadyJobs& ready) {
  const std::size_t size =
      std::min<std::size_t>(set.size(), problem.machine_cap().value_or(problem.job_count()));
  std::ranges::stable_sort(set, {}, [&](JobIndex job) { return problem.job(job).length; });
  for (std::span<const JobIndex> left = set; left.size() >= size; left = left.subspan(size)) {
    clock.run(left.first(size));
    ready.finish(left.first(size));
  }
}

}  // namespace

Coloring plan_maxis(const PlanRequest& request) {
  const Problem& problem = request.problem();
  SubgraphMaker subgraphs(request.analysis().graph().adjacency);
  RoundClock clock(problem);
  ReadyJobs ready(problem);
  while (true) {
    const std::vector<JobIndex>& candidates = ready.at(clock.now());
    if (candidates.empty()) break;
    std::vector<JobIndex> set = min_degree_independent_set(subgraphs.induced(candidates));
    for (JobIndex& member : set) member = candidates[member];
    run_set(problem, std::move(set), clock, ready);
  }
  return {.slices = clock.take_schedule()};
}

}  // namespace chromasim
