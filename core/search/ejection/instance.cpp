#include "core/search/ejection/instance.hpp"

#include <map>
#include <numeric>

#include "core/model/score.hpp"

namespace chromasim::search {
namespace {

/// Cutting jobs finer than their grain can pay with preemption, so short schedules keep every tick.
constexpr Ticks longest_makespan_kept_in_ticks = 300;

}  // namespace

Instance::Instance(const Analysis& analysis, const Schedule& start)
    : problem(analysis.problem()),
      graph(analysis.graph()),
      cap(analysis.features().cap),
      preempts(problem.model() == Model::preemptive),
      has_after(analysis.features().after),
      grain(analysis.features().grain) {
  for (const Slice& slice : start) {
    if (grain > 1) grain = std::gcd(grain, std::gcd(slice.start, slice.end));
  }
  if (preempts && std::ranges::max(start, {}, &Slice::end).end <= longest_makespan_kept_in_ticks) grain = 1;
  jobs.reserve(problem.job_count());
  for (JobIndex index = 0; index < problem.job_count(); ++index) {
    const Job& job = problem.job(index);
    jobs.push_back({.length = job.length / grain,
                    .release = job.arrival / grain,
                    .deadline = deadline_of(problem, index) / grain,
                    .weight = static_cast<double>(job.weight)});
  }
  if (problem.model() != Model::co_scheduling) return;
  std::map<Ticks, Ticks> ends;
  for (const Slice& slice : start) ends[slice.start] = std::max(ends[slice.start], slice.end);
  for (const auto& [first, last] : ends) rounds.push_back({first / grain, last / grain});
}

}  // namespace chromasim::search
