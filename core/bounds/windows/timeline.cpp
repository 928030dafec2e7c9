#include "core/bounds/windows/timeline.hpp"

#include <algorithm>
#include <map>
#include <tuple>

namespace chromasim::windows {
namespace {

/// Two jobs that differ only in their arrivals can trade places in any schedule.
class Twins {
 public:
  explicit Twins(const Problem& problem) : problem_(problem), kinship_(kinship_of(problem)) {}

  /// The last job that was shown here and is its twin, if they conflict.
  std::optional<JobIndex> before(JobIndex job) {
    if (!problem_.predecessors(job).empty() || !problem_.successors(job).empty()) return std::nullopt;
    const auto likeness = std::tuple(kinship_[job], problem_.job(job).length, problem_.job(job).weight);
    const auto [last, is_first] = last_of_its_like_.try_emplace(likeness, job);
    const JobIndex twin = std::exchange(last->second, job);
    if (is_first || !conflict_gap(problem_, twin, job)) return std::nullopt;
    return twin;
  }

 private:
  const Problem& problem_;
  std::vector<int> kinship_;
  std::map<std::tuple<int, Ticks, Weight>, JobIndex> last_of_its_like_;
};

std::optional<Ticks> handover_of_all(const Analysis& analysis) {
  const Problem& problem = analysis.problem();
  for (const Claim& claim : problem.claims_of(0)) {
    const std::span<const Claim> claims = problem.claims_on(claim.resource);
    if (std::ranges::count(claims, exclusive, &Claim::group) == problem.job_count())
      return problem.resource(claim.resource).handover;
  }
  return analysis.features().cap == 1 ? std::optional<Ticks>(0) : std::nullopt;
}

}  // namespace

Timeline timeline_of(const BoundRequest& request) {
  const Problem& problem = request.problem();
  const std::vector<Ticks> releases = earliest_starts(problem);
  std::vector<JobIndex> order = indices(problem.job_count());
  std::ranges::stable_sort(order, {}, [&](JobIndex job) { return releases[job]; });

  Timeline timeline{.handover_of_all = handover_of_all(request.analysis),
                    .has_equal_weights = !request.analysis.features().weights};
  Twins twins(problem);
  std::vector<Place> place_of(order.size());
  std::vector<Place> firsts;
  for (const JobIndex job : order) {
    const Job& facts = problem.job(job);
    place_of[job] = count_of(timeline.arrivals);
    const Ticks most_delay = request.latest_end(job) - facts.length - releases[job];
    timeline.arrivals.push_back({job, releases[job], facts.length, facts.weight, most_delay});
    firsts.clear();
    for (const JobIndex first : problem.predecessors(job)) firsts.push_back(place_of[first]);
    if (const std::optional<JobIndex> twin = twins.before(job)) firsts.push_back(place_of[*twin]);
    timeline.predecessors.push_back(firsts);
    for (const Place first : firsts) timeline.arrivals[first].has_successors = true;
  }
  for (ResourceIndex resource = 0; resource < problem.resource_count(); ++resource)
    timeline.longest_handover = std::max(timeline.longest_handover, problem.resource(resource).handover);
  return timeline;
}

void WindowGaps::add_first(Place first, Place end) {
  const JobIndex job = timeline_.arrivals[first].job;
  gaps_[cell(first, first)] = may_overlap;
  for (Place later = first + 1; later < end; ++later) {
    const bool follows =
        timeline_.handover_of_all || std::ranges::count(timeline_.predecessors[later], first) > 0;
    const Ticks gap =
        conflict_gap(problem_, job, timeline_.arrivals[later].job).value_or(follows ? 0 : may_overlap);
    gaps_[cell(first, later)] = gap;
    gaps_[cell(later, first)] = gap;
  }
}

}  // namespace chromasim::windows
