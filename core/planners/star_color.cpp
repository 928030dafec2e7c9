// Star-color and pStar-color (thesis, section 5.2). The center starts at 0 or when some leaf ends; longer
// leaves wait for it or, with preemption, pause for it. Trying each such start is optimal, also with
// weights, and sorting the leaves is the whole cost: O(min(n + p, n log n)).

#include <algorithm>

#include "core/model/score.hpp"
#include "core/policies/conditions.hpp"

namespace chromasim {
namespace {

/// Counting sort wins while there are no more lengths than this for each job.
constexpr Ticks most_buckets_per_job = 8;

JobIndex center_of(const Graph& star) {
  return star.size() > 2 && star[0].size() == 1 ? star[0].front() : 0;
}

std::vector<JobIndex> leaves_by_length(const PlanRequest& request, JobIndex center) {
  const std::span<const JobIndex> leaves = request.analysis().graph().adjacency[center];
  const auto length_of = [&](JobIndex leaf) { return request.problem().job(leaf).length; };
  const Ticks longest = request.features().longest;
  std::vector<JobIndex> sorted(leaves.begin(), leaves.end());
  if (longest > most_buckets_per_job * count_of(leaves)) {
    std::ranges::sort(sorted, {}, length_of);
    return sorted;
  }
  std::vector<int> next_place(longest + 2);
  for (const JobIndex leaf : leaves) ++next_place[length_of(leaf) + 1];
  std::partial_sum(next_place.begin(), next_place.end(), next_place.begin());
  for (const JobIndex leaf : leaves) sorted[next_place[length_of(leaf)]++] = leaf;
  return sorted;
}

Ticks best_center_start(const Problem& problem, JobIndex center, std::span<const JobIndex> sorted_leaves,
                        bool preempts) {
  const Job& hub = problem.job(center);
  Weight delayed_weight = total_weight(problem) - hub.weight;
  const auto delay_if_starting_at = [&](Ticks start) {
    return Cost{hub.weight} * start + Cost{delayed_weight} * (preempts ? hub.length : start + hub.length);
  };
  std::pair<Cost, Ticks> best{delay_if_starting_at(0), 0};
  for (const JobIndex leaf : sorted_leaves) {
    delayed_weight -= problem.job(leaf).weight;
    best = std::min(best, {delay_if_starting_at(problem.job(leaf).length), problem.job(leaf).length});
  }
  return best.second;
}

Coloring color_star(const PlanRequest& request, bool preempts) {
  const Problem& problem = request.problem();
  const JobIndex center = center_of(request.analysis().graph().adjacency);
  const std::vector<JobIndex> leaves = leaves_by_length(request, center);
  const Ticks start = best_center_start(problem, center, leaves, preempts);
  const Ticks end = start + problem.job(center).length;

  Coloring coloring{.slices = {{center, start, end}}};
  for (const JobIndex leaf : leaves) {
    const Ticks length = problem.job(leaf).length;
    const Ticks done_before = length <= start || preempts ? std::min(length, start) : 0;
    if (done_before > 0) coloring.slices.push_back({leaf, 0, done_before});
    if (done_before < length) coloring.slices.push_back({leaf, end, end + length - done_before});
  }
  if (preempts == (problem.model() == Model::preemptive))
    coloring.lower_bound = sum_completion(problem, coloring.slices);
  return coloring;
}

Objection needs_star(const Analysis& analysis) {
  if (Objection objection = needs_class(analysis, &GraphShape::star, "star")) return objection;
  if (analysis.features().arrivals) return "it needs all jobs to be there at time 0";
  if (analysis.features().handover) return "it cannot keep handover gaps";
  return std::nullopt;
}

bool forbids_preemption(const Analysis& analysis) {
  return analysis.problem().model() != Model::preemptive;
}

}  // namespace

PolicyDefinition star_color_policy() {
  return {.name = "star-color",
          .summary = "tries each start of the center; longer leaves wait for it",
          .accepts = "stars",
          .promise = "optimal without preemption",
          .object = needs_star,
          .guarantee =
              [](const Analysis& analysis) { return optimal_if(forbids_preemption(analysis), analysis); },
          .solves_outright = forbids_preemption,
          .plan = [](const PlanRequest& request) { return color_star(request, false); }};
}

PolicyDefinition pstar_color_policy() {
  return {.name = "pstar-color",
          .summary = "tries each start of the center; longer leaves pause for it",
          .strictest_model = Model::preemptive,
          .accepts = "stars",
          .promise = "optimal",
          .object = needs_star,
          .guarantee = [](const Analysis& analysis) { return optimal_if(true, analysis); },
          .solves_outright = [](const Analysis&) { return true; },
          .plan = [](const PlanRequest& request) { return color_star(request, true); }};
}

}  // namespace chromasim
