#include "core/planners/thin/thin.hpp"

namespace chromasim {

bool may_be_thin(const Analysis& analysis) {
  /// Twice the treewidth at which tables are still affordable for jobs of one tick.
  constexpr std::size_t most_mean_rivals = 16;
  /// About what planning and filling the smallest tables takes in two seconds.
  constexpr int most_jobs = 200'000;
  const Features& features = analysis.features();
  if (features.cap || features.after || !analysis.sums_plain_jobs()) return false;
  if (analysis.problem().job_count() > most_jobs) return false;
  const std::vector<std::size_t> counts = conflict_counts(analysis.problem());
  return std::accumulate(counts.begin(), counts.end(), std::size_t{0}) <= most_mean_rivals * counts.size();
}

ThinResult solve_thin(const Analysis& analysis, Budget& budget) {
  if (budget.is_exhausted() || !may_be_thin(analysis)) return {};
  const Features& features = analysis.features();
  const Model model = analysis.problem().model();
  if (model == Model::preemptive && features.longest > 1) return thin::best_color_sets(analysis, budget);
  if (model == Model::co_scheduling && !features.fills_slots())
    return thin::best_round_lengths(analysis, budget);
  return thin::best_start_times(analysis, budget);
}

}  // namespace chromasim
