#include "core/model/score.hpp"

#include <algorithm>

namespace chromasim {
namespace {

/// Visits each job, or each bundle if those are the objective.
template <class Visit>
void for_each_counted(const Problem& problem, Visit visit) {
  if (problem.objective() == Objective::jobs) {
    for (const Job& job : problem.jobs()) visit(job);
  } else {
    for (BundleIndex bundle = 0; bundle < problem.bundle_count(); ++bundle) visit(problem.bundle(bundle));
  }
}

}  // namespace

std::vector<Ticks> completion_times(const Problem& problem, const Schedule& schedule) {
  std::vector<Ticks> completions(problem.job_count());
  for (const Slice& slice : schedule) {
    completions.at(slice.job) = std::max(completions.at(slice.job), slice.end);
  }
  return completions;
}

Cost sum_of(const Problem& problem, std::span<const Ticks> completions) {
  Cost sum = 0;
  if (problem.objective() == Objective::jobs) {
    for (JobIndex job = 0; job < problem.job_count(); ++job)
      sum += Cost{problem.job(job).weight} * completions[job];
    return sum;
  }
  for (BundleIndex bundle = 0; bundle < problem.bundle_count(); ++bundle) {
    Ticks completion = 0;
    for (const JobIndex job : problem.jobs_of(bundle)) completion = std::max(completion, completions[job]);
    sum += Cost{problem.bundle(bundle).weight} * completion;
  }
  return sum;
}

Score score_of(const Problem& problem, const Schedule& schedule) {
  const std::vector<Ticks> completions = completion_times(problem, schedule);
  Score score{.sum = sum_of(problem, completions)};
  if (!problem.max_wait()) return score;
  // On a machine of another speed, a job runs for another time than its length.
  std::vector<Ticks> waits = completions;
  for (const Slice& slice : schedule) waits[slice.job] -= slice.end - slice.start;
  for (JobIndex job = 0; job < problem.job_count(); ++job)
    score.overdue += std::max<Ticks>(0, waits[job] - problem.job(job).arrival - *problem.max_wait());
  return score;
}

Cost sum_completion(const Problem& problem, const Schedule& schedule) {
  return score_of(problem, schedule).sum;
}

Cost sum_arrival(const Problem& problem) {
  Cost sum = 0;
  for_each_counted(problem, [&](const auto& counted) { sum += Cost{counted.weight} * counted.arrival; });
  return sum;
}

Weight total_weight(const Problem& problem) {
  Weight total = 0;
  for_each_counted(problem, [&](const auto& counted) { total += counted.weight; });
  return total;
}

}  // namespace chromasim
