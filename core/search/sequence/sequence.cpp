#include "core/search/sequence/sequence.hpp"

#include <algorithm>

#include "core/model/score.hpp"

namespace chromasim::search {

Sequence sequence_of(const Problem& problem, const Schedule& schedule) {
  // A preempted job counts as if it ran in one piece up to its end.
  const std::vector<Ticks> ends = completion_times(problem, schedule);
  std::vector<std::pair<Ticks, JobIndex>> by_start;
  for (JobIndex job = 0; job < problem.job_count(); ++job)
    by_start.emplace_back(ends[job] - problem.job(job).length, job);
  std::ranges::sort(by_start);
  Sequence sequence;
  for (std::size_t at = 0; at < by_start.size(); ++at) {
    const bool joins =
        problem.model() == Model::co_scheduling && at > 0 && by_start[at].first == by_start[at - 1].first;
    sequence.push_back({by_start[at].second, !joins});
  }
  return sequence;
}

}  // namespace chromasim::search
