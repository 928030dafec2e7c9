// Without preemption a job's value is its start. In some best schedule no job could start sooner with the
// others left in place, so every earlier start is blocked by a rival. That leaves each job few starts.

#include <algorithm>

#include "core/model/score.hpp"
#include "core/planners/thin/elimination.hpp"
#include "core/planners/thin/thin.hpp"

namespace chromasim::thin {
namespace {

/// With more starts, even the tables of the edges are too large.
constexpr Ticks most_starts = 2000;
constexpr std::size_t most_cells_of_a_table = 1 << 24;
/// Each job's latest start shortens its rivals'. Further passes gain little.
constexpr int passes_over_latest_starts = 4;
/// Splitting a table divides costs, so they are kept in parts of this many.
constexpr Cost finest_parts = 64;
/// For the next try at a bound, when the tables do not fit the budget.
constexpr std::size_t shrinking_of_tables = 4;
constexpr Steps steps_to_plan_an_edge = 1500;
/// Planning cannot be stopped, and often shows only that the graph is not thin.
constexpr Steps fewest_plans_in_hand = 4;

Steps steps_to_plan(const Analysis& analysis) {
  return steps_to_plan_an_edge * static_cast<Steps>(analysis.graph().adjacency.item_count() / 2);
}

bool is_worth_planning(const Analysis& analysis, const Budget& budget) {
  const Features& features = analysis.features();
  return features.longest / features.grain < most_starts &&
         fewest_plans_in_hand * steps_to_plan(analysis) <= budget.steps_left();
}

/// Times here are in grains.
class StartTimes {
 public:
  StartTimes(const Analysis& analysis, bool keeps_max_wait)
      : analysis_(analysis),
        problem_(analysis.problem()),
        graph_(analysis.graph()),
        grain_(analysis.features().grain) {
    for (JobIndex job = 0; job < problem_.job_count(); ++job) {
      const Ticks latest_end = keeps_max_wait ? deadline_of(problem_, job) : longest_horizon;
      latest_.push_back(std::min(latest_end, longest_horizon) / grain_ - length(job));
    }
    for (int pass = 0; pass < passes_over_latest_starts; ++pass) {
      for (JobIndex job = 0; job < problem_.job_count(); ++job)
        latest_[job] = std::min(latest_[job], first_free_start(job));
    }
    Cost most_cost = 1;
    for (JobIndex job = 0; job < problem_.job_count(); ++job) {
      const Ticks most_delay = latest_[job] - arrival(job);
      if (most_delay >= most_starts) return;
      most_cost += Cost{problem_.job(job).weight} * most_delay;
      start_counts_.push_back(static_cast<int>(most_delay) + 1);
    }
    parts_ = std::min(finest_parts, prohibitive / most_cost);
  }

  bool fits_tables() const { return parts_ > 0; }

  std::optional<Elimination> plan(std::size_t most_cells, bool may_split, Budget& budget) const {
    if (!budget.spend(steps_to_plan(analysis_))) return std::nullopt;
    return Elimination::plan(graph_.adjacency, start_counts_, {most_cells, may_split, budget.steps_left()});
  }

  ThinResult solve(const Elimination& elimination, Budget& budget) const {
    const std::optional<Chosen> chosen = elimination.solve(choices(), budget);
    if (!chosen || chosen->least >= prohibitive) return {};
    ThinResult result{.lower_bound = (chosen->least + parts_ - 1) / parts_ * grain_, .method = "elimination"};
    for (const Job& job : problem_.jobs())
      result.lower_bound += Cost{job.weight} * (job.arrival + job.length);
    for (JobIndex job = 0; job < count_of(chosen->values); ++job) {
      const Ticks start = (arrival(job) + chosen->values[job]) * grain_;
      result.best.push_back({job, start, start + problem_.job(job).length});
    }
    return result;
  }

 private:
  Ticks arrival(JobIndex job) const { return problem_.job(job).arrival / grain_; }
  Ticks length(JobIndex job) const { return problem_.job(job).length / grain_; }

  /// Wherever its rivals are. They block most when those that must end soonest come first.
  Ticks first_free_start(JobIndex job) const {
    std::vector<std::pair<Ticks, Ticks>> blocks;  // The latest end of each, and its length.
    const std::span<const JobIndex> rivals = graph_.adjacency[job];
    for (std::size_t nth = 0; nth < rivals.size(); ++nth) {
      const Ticks gap = graph_.gap(job, nth) / grain_;
      const Ticks held = length(rivals[nth]) + gap;
      blocks.emplace_back(latest_[rivals[nth]] + held, held + length(job) + gap - 1);
    }
    std::ranges::sort(blocks);
    Ticks start = arrival(job);
    for (const auto& [latest_end, length] : blocks)
      start = std::max(start, std::min(start + length, latest_end));
    return start;
  }

  Choices choices() const {
    Choices choices;
    for (JobIndex job = 0; job < problem_.job_count(); ++job) {
      std::vector<Charge>& costs = choices.costs.emplace_back();
      for (int delay = 0; delay < start_counts_[job]; ++delay)
        costs.push_back(static_cast<Charge>(parts_ * problem_.job(job).weight * delay));
    }
    choices.clashes = [this](JobIndex job, JobIndex rival, int delay_of_rival) {
      const Ticks gap = graph_.gaps.empty() ? 0 : *conflict_gap(problem_, job, rival) / grain_;
      const Ticks start_of_rival = arrival(rival) + delay_of_rival - arrival(job);
      const auto as_a_value = [](Ticks delay) {
        return static_cast<int>(std::clamp<Ticks>(delay, 0, most_starts));
      };
      return std::pair(as_a_value(start_of_rival - gap - length(job) + 1),
                       as_a_value(start_of_rival + length(rival) + gap));
    };
    return choices;
  }

  const Analysis& analysis_;
  const Problem& problem_;
  const ConflictGraph& graph_;
  Ticks grain_;
  std::vector<Ticks> latest_;
  std::vector<int> start_counts_;
  Cost parts_ = 0;
};

}  // namespace

ThinResult best_start_times(const Analysis& analysis, Budget& budget) {
  if (!is_worth_planning(analysis, budget)) return {};
  const StartTimes starts(analysis, true);
  if (!starts.fits_tables()) return {};
  const std::optional<Elimination> elimination = starts.plan(most_cells_of_a_table, false, budget);
  return elimination ? starts.solve(*elimination, budget) : ThinResult();
}

Cost bound_on_start_times(const Analysis& analysis, bool keeps_max_wait, Budget& budget) {
  if (!is_worth_planning(analysis, budget)) return 0;
  const StartTimes starts(analysis, keeps_max_wait);
  if (!starts.fits_tables()) return 0;
  // A budget spread evenly over the jobs gives a first guess at the size, with some to spare.
  const auto even_share = static_cast<std::size_t>(budget.steps_left() / analysis.problem().job_count());
  std::size_t most_cells = std::min(most_cells_of_a_table, even_share / shrinking_of_tables);
  for (; most_cells > 0 && !budget.is_exhausted(); most_cells /= shrinking_of_tables) {
    if (const std::optional<Elimination> elimination = starts.plan(most_cells, true, budget))
      return starts.solve(*elimination, budget).lower_bound;
  }
  return 0;
}

}  // namespace chromasim::thin
