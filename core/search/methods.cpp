#include "core/search/methods.hpp"

#include <algorithm>

#include "core/placing/rounds.hpp"
#include "core/search/ejection/ejection.hpp"
#include "core/search/orders/ripple_walk.hpp"
#include "core/search/rounds/round_annealing.hpp"
#include "core/search/switches.hpp"

namespace chromasim::search {
namespace {

// Ejection looks at all of a job's rivals, and under a cap at all jobs.
constexpr std::size_t most_mean_degree = 400;
constexpr int most_jobs_under_a_cap = 150;
/// With more jobs than this running at once, jobs that are near in the list seldom interact.
constexpr double most_parallelism_for_lists = 12;
/// The same where ejection is at its fastest: with no arrivals, handovers or `after`, and few ticks.
constexpr double most_plain_parallelism = 2.5;
/// About the most that ejection keeps as bits. Past it lengths are so varied that few gaps fit.
constexpr Ticks most_plain_grains = 512;

/// How many jobs run at once, on average.
double parallelism_of(const Schedule& schedule) {
  double work = 0;
  for (const Slice& slice : schedule) work += static_cast<double>(slice.end - slice.start);
  const Ticks first_start = std::ranges::min(schedule, {}, &Slice::start).start;
  const Ticks last_end = std::ranges::max(schedule, {}, &Slice::end).end;
  return work / static_cast<double>(last_end - first_start);
}

bool can_eject(const Analysis& analysis) {
  const int jobs = analysis.problem().job_count();
  return analysis.has_graph() && analysis.graph().adjacency.item_count() <= most_mean_degree * jobs &&
         (!analysis.features().cap || jobs <= most_jobs_under_a_cap);
}

/// Annealing on rounds or by ejection, where one of them applies.
std::optional<Walk> local_walk(const Analysis& analysis, const Schedule& typical) {
  if (!analysis.speeds().empty()) return std::nullopt;
  if (uses("rounds") && suits_round_annealing(analysis, typical)) {
    return [&analysis](const Schedule& start, double heat, Random& random, Budget& budget) {
      return anneal_rounds(analysis, start, heat, random, budget);
    };
  }
  if (!uses("ejection") || !can_eject(analysis)) return std::nullopt;
  return [&analysis](const Schedule& start, double heat, Random& random, Budget& budget) {
    Schedule schedule = anneal_by_ejection(Instance(analysis, start), start, heat, random, budget);
    if (analysis.problem().model() != Model::co_scheduling) return schedule;
    return time_rounds(analysis.problem(), rounds_of(std::move(schedule)));
  };
}

/// With nothing but lengths and conflicts, ejection is better unless most jobs conflict.
bool suits_ripples(const Analysis& analysis, const Schedule& typical) {
  const Features& features = analysis.features();
  const Ticks grains = std::ranges::max(typical, {}, &Slice::end).end / features.grain;
  const bool is_plain =
      !features.arrivals && !features.after && !features.handover && grains <= most_plain_grains;
  const double most_parallelism = is_plain ? most_plain_parallelism : most_parallelism_for_lists;
  return features.cap || parallelism_of(typical) <= most_parallelism;
}

}  // namespace

std::vector<Walk> walks_for(const Analysis& analysis, const Schedule& typical) {
  std::vector<Walk> walks;
  if (const std::optional<Walk> walk = local_walk(analysis, typical)) walks.push_back(*walk);
  if (!walks.empty() && !suits_ripples(analysis, typical)) return walks;
  walks.emplace_back([&analysis](const Schedule& start, double heat, Random& random, Budget& budget) {
    if (uses("ripples")) return anneal_by_ripples(analysis, start, heat, random, budget);
    budget.spend(budget.steps_left());
    return start;
  });
  return walks;
}

Candidate best_of_lanes(const Walk& walk, double heat, double share, const Incumbent& incumbent, Crew& crew) {
  std::vector<Candidate> results(crew.width());
  crew.run(count_of(results), share, [&](int index, Random& random, Budget& budget) {
    results[index] = incumbent.scored(walk(incumbent.schedule(), heat, random, budget));
  });
  return std::move(*std::ranges::min_element(results, {}, &Candidate::score));
}

}  // namespace chromasim::search
