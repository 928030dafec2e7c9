#include "core/planners/greedy.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "core/placing/rounds.hpp"
#include "core/planners/job_order.hpp"
#include "core/policies/conditions.hpp"

namespace chromasim {
namespace {

/// A job may make a round this many times as long as the job that opened it. More packs rounds fuller,
/// and makes all later rounds wait longer.
constexpr Ticks most_stretch = 2;

/// Where first fit on rounds may start: a job keeps out of rounds that it would delay or stretch too far.
class OpenRounds {
 public:
  int first_suitable(const Job& job) const {
    const auto after_arrival = std::ranges::lower_bound(starts_, job.arrival);
    const auto long_enough =
        std::ranges::lower_bound(longest_opener_, (job.length + most_stretch - 1) / most_stretch);
    return static_cast<int>(std::max(after_arrival - starts_.begin(), long_enough - longest_opener_.begin()));
  }

  void open(const Job& job) {
    starts_.push_back(std::max(end_, job.arrival));
    end_ = starts_.back() + job.length;
    longest_opener_.push_back(std::max(job.length, longest_opener_.empty() ? 0 : longest_opener_.back()));
  }

 private:
  std::vector<Ticks> starts_;          // Estimates: they ignore stretching and handovers.
  std::vector<Ticks> longest_opener_;  // Up to each round.
  Ticks end_ = 0;
};

void rush_if_late(Placer& placer, const JobIndex& job, std::span<const JobIndex> jobs, Overtime* overtime) {
  constexpr std::ptrdiff_t jobs_between_looks = 32;
  const bool is_time_to_look = (&job - jobs.data()) % jobs_between_looks == 0;
  if (overtime != nullptr && is_time_to_look && overtime->check()) placer.rush();
}

Schedule first_fit_in_rounds(const Analysis& analysis, std::span<const JobIndex> jobs, Placer::Search search,
                             Overtime* overtime) {
  const Problem& problem = analysis.problem();
  Placer placer(problem, search, Placer::Unit::rounds);
  OpenRounds open_rounds;
  std::vector<Round> rounds;
  for (const JobIndex& job : jobs) {
    rush_if_late(placer, job, jobs, overtime);
    const Ticks round = placer.place_whole(job, open_rounds.first_suitable(problem.job(job)), 1);
    if (round == count_of(rounds)) {
      rounds.emplace_back();
      open_rounds.open(problem.job(job));
    }
    rounds[round].push_back(job);
  }
  const Features& features = analysis.features();
  if (!features.arrivals && !features.after && !features.handover) sort_rounds(problem, rounds);
  return time_rounds(problem, rounds);
}

Coloring plan_greedily(const PlanRequest& request, Model model) {
  const PlanOptions& options = request.options();
  const std::vector<JobIndex> jobs = ordered_jobs(request.analysis(), options.order, options.seed);
  Overtime overtime(request.budget(0));
  Coloring coloring{.slices =
                        first_fit(request.analysis(), model, jobs, Placer::Search::thorough, &overtime)};
  if (overtime.is_over()) coloring.guarantee = "none; it was stopped, and placed the last jobs in haste";
  return coloring;
}

/// Both ratios are proved against S(G), so they hold in every model that the schedule serves.
std::string greedy_guarantee(const Analysis& analysis, int per_degree, std::string_view formula) {
  if (const auto feature = beyond_the_thesis(analysis)) return no_ratio_with(*feature);
  if (analysis.features().cap) return no_ratio_with("a machine cap");
  if (!analysis.has_graph()) return fmt::format("within {} times the optimum", formula);
  return fmt::format("within {} = {} times the optimum", formula,
                     per_degree * analysis.shape().max_degree + 1);
}

}  // namespace

Schedule first_fit(const Analysis& analysis, Model model, std::span<const JobIndex> jobs,
                   Placer::Search search, Overtime* overtime) {
  if (model == Model::co_scheduling) return first_fit_in_rounds(analysis, jobs, search, overtime);
  const Problem& problem = analysis.problem();
  Placer placer(problem, search);
  for (const JobIndex& job : jobs) {
    rush_if_late(placer, job, jobs, overtime);
    if (model == Model::preemptive) {
      placer.place_in_pieces(job, problem.job(job).arrival, problem.job(job).length);
    } else {
      placer.place_whole(job, problem.job(job).arrival, problem.job(job).length);
    }
  }
  return placer.take_schedule();
}

PolicyDefinition p_greedy_policy() {
  return {.name = "p-greedy",
          .summary = "each job in turn takes the earliest free ticks",
          .strictest_model = Model::preemptive,
          .promise = "within Δ+1 times the optimum",
          .takes_order = true,
          .guarantee = [](const Analysis& analysis) { return greedy_guarantee(analysis, 1, "Δ+1"); },
          .plan = [](const PlanRequest& request) { return plan_greedily(request, Model::preemptive); }};
}

PolicyDefinition np_greedy_policy() {
  return {.name = "np-greedy",
          .summary = "each job in turn takes the earliest gap that fits it whole",
          .strictest_model = Model::non_preemptive,
          .promise = "within 2Δ+1 times the optimum",
          .takes_order = true,
          .guarantee = [](const Analysis& analysis) { return greedy_guarantee(analysis, 2, "2Δ+1"); },
          .plan = [](const PlanRequest& request) { return plan_greedily(request, Model::non_preemptive); }};
}

PolicyDefinition co_greedy_policy() {
  return {.name = "co-greedy",
          .summary = "each job in turn joins the first round that suits it",
          .takes_order = true,
          .plan = [](const PlanRequest& request) { return plan_greedily(request, Model::co_scheduling); }};
}

}  // namespace chromasim
