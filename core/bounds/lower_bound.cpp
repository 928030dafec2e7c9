#include "core/bounds/lower_bound.hpp"

namespace chromasim {

Cost best_lower_bound(const Analysis& analysis, Budget /*budget*/) {
  const Problem& problem = analysis.problem();
  const std::vector<Ticks> starts = earliest_starts(problem);
  Cost bound = 0;
  for (JobIndex job = 0; job < problem.job_count(); ++job) {
    bound += Cost{problem.job(job).weight} * (starts[job] + problem.job(job).length);
  }
  return bound;
}

}  // namespace chromasim
