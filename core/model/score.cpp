#include "core/model/score.hpp"

#include <algorithm>

namespace chromasim {

std::vector<Ticks> completion_times(const Problem& problem, const Schedule& schedule) {
  std::vector<Ticks> completions(problem.job_count());
  for (const Slice& slice : schedule) {
    completions.at(slice.job) = std::max(completions.at(slice.job), slice.end);
  }
  return completions;
}

Score score_of(const Problem& problem, const Schedule& schedule) {
  const std::vector<Ticks> completions = completion_times(problem, schedule);
  Score score;
  for (JobIndex job = 0; job < problem.job_count(); ++job) {
    score.sum += Cost{problem.job(job).weight} * completions[job];
    score.overdue += std::max<Ticks>(0, completions[job] - deadline_of(problem, job));
  }
  return score;
}

Cost sum_completion(const Problem& problem, const Schedule& schedule) {
  return score_of(problem, schedule).sum;
}

Cost sum_arrival(const Problem& problem) {
  Cost sum = 0;
  for (const Job& job : problem.jobs()) sum += Cost{job.weight} * job.arrival;
  return sum;
}

Weight total_weight(const Problem& problem) {
  Weight total = 0;
  for (const Job& job : problem.jobs()) total += job.weight;
  return total;
}

}  // namespace chromasim
