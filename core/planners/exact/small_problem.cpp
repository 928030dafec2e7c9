#include "core/planners/exact/small_problem.hpp"

#include <algorithm>

#include "core/model/score.hpp"

namespace chromasim::exact {

SmallProblem::SmallProblem(const Analysis& analysis)
    : cap(analysis.features().cap), has_deadlines(analysis.problem().max_wait().has_value()) {
  const Problem& problem = analysis.problem();
  for (JobIndex index = 0; index < problem.job_count(); ++index) {
    SmallJob job{.length = problem.job(index).length,
                 .deadline = deadline_of(problem, index),
                 .weight = problem.job(index).weight,
                 .gap_to = std::vector<Ticks>(problem.job_count())};
    const std::span<const JobIndex> rivals = analysis.graph().adjacency[index];
    for (std::size_t nth = 0; nth < rivals.size(); ++nth) {
      job.rivals |= only(rivals[nth]);
      job.gap_to[rivals[nth]] = analysis.graph().gap(index, nth);
    }
    job.longest_gap = std::ranges::max(job.gap_to);
    for (const JobIndex first : problem.predecessors(index)) job.predecessors |= only(first);
    for (const JobIndex then : problem.successors(index)) job.successors |= only(then);
    jobs.push_back(std::move(job));
  }
}

}  // namespace chromasim::exact
