#include "core/portfolio/guided_starts.hpp"

#include <algorithm>

#include "core/dispatch/online/least_remaining_first.hpp"
#include "core/dispatch/replay.hpp"
#include "core/planners/greedy.hpp"
#include "core/policies/policy_table.hpp"
#include "core/search/orders/bundle_ranks.hpp"

namespace chromasim {
namespace {

/// Beyond this, filling every hole can take longer than the search that follows.
constexpr int most_jobs_placed_after_a_replay = 50'000;
/// With fewer, the search on lists uses the time better.
constexpr int fewest_jobs_for_bundle_ranks = 2000;
/// Of the budget. The search on lists gets the rest.
constexpr double share_for_bundle_ranks = 0.15;
/// The replay that follows costs several times this, so less would be a false saving.
constexpr Steps ranking_steps_per_job = 3000;

}  // namespace

Schedule in_order_of_preemptive_ends(const PlanRequest& request, const Budget& clock) {
  const Problem& problem = request.problem();
  const Features& features = request.features();
  const bool applies =
      features.arrivals && !features.equal_lengths && problem.model() == Model::non_preemptive;
  if (!applies || !request.analysis().speeds().empty() ||
      problem.job_count() > most_jobs_placed_after_a_replay)
    return {};
  const Analysis relaxed(problem.with_model(Model::preemptive));
  LeastRemainingFirst rule(relaxed.problem(), LeastRemainingFirst::Weights::divide_the_work);
  const Replay result = replay(rule, relaxed, request.options().seed, std::nullopt, clock);
  if (result.ending != Replay::Ending::whole) return {};

  const std::vector<Ticks> ends = completion_times(problem, result.slices);
  std::vector<JobIndex> jobs = indices(problem.job_count());
  std::ranges::stable_sort(jobs, {}, [&](JobIndex job) { return ends[job]; });
  Overtime overtime(clock);
  return first_fit(request.analysis(), problem.model(), jobs, Placer::Search::thorough, &overtime);
}

Schedule with_searched_bundle_ranks(const PlanRequest& request, const Schedule& start, Budget& budget) {
  const Problem& problem = request.problem();
  const auto serves_bundles = [](const PolicyDefinition& policy) {
    return policy.serves_bundles && policy.make_rule != nullptr;
  };
  const auto rule = std::ranges::find_if(policy_table(), serves_bundles);
  const bool applies = request.features().bundles && problem.job_count() >= fewest_jobs_for_bundle_ranks;
  if (!applies || !budget.has_time_for(rule->steps_per_job * problem.job_count())) return {};

  Budget part = budget.share(share_for_bundle_ranks);
  if (!part.is_timed())
    part = part.with_steps(std::max(part.steps_left(), ranking_steps_per_job * problem.job_count()));
  Random random = Random(request.options().seed).stream("bundle ranks");
  const std::vector<double> ranks = search::rank_bundles(problem, start, random, part);
  budget.spend(part.spent());
  const std::shared_ptr<OnlineRule> ranked = rule->make_rule(problem, {.bundle_ranks = ranks});
  return replay(*ranked, request.analysis(), request.options().seed, std::nullopt, budget).slices;
}

}  // namespace chromasim
