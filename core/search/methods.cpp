#include "core/search/methods.hpp"

#include <algorithm>

#include "core/placing/rounds.hpp"
#include "core/search/ejection/ejection.hpp"
#include "core/search/ejection/time_windows.hpp"
#include "core/search/rounds/round_annealing.hpp"
#include "core/search/sequence/sweep.hpp"

namespace chromasim::search {
namespace {

// Ejection looks at all of a job's rivals, and under a cap at all jobs.
constexpr std::size_t most_mean_degree = 400;
constexpr int most_jobs_under_a_cap = 150;
/// With more jobs than this running at once, a window of the sequence holds little that interacts.
constexpr double most_parallelism_for_sequences = 12;
/// The same where ejection is at its fastest: with no arrivals, handovers or `after`.
constexpr double most_plain_parallelism = 2.5;
/// Up to this many jobs each lane sweeps the whole sequence, and the best wins; above, they share it out.
constexpr int most_jobs_swept_by_each_lane = 400;
/// What listing, timing and scoring a shared sweep cost.
constexpr Steps sweep_steps_per_slice = 300;

bool can_eject(const Analysis& analysis) {
  const int jobs = analysis.problem().job_count();
  return analysis.has_graph() && analysis.graph().adjacency.item_count() <= most_mean_degree * jobs &&
         (!analysis.features().cap || jobs <= most_jobs_under_a_cap);
}

/// Annealing on rounds or by ejection, where one of them applies.
std::optional<Walk> local_walk(const Analysis& analysis, const Schedule& typical) {
  if (suits_round_annealing(analysis, typical)) {
    return [&analysis](const Schedule& start, double heat, Random& random, Budget& budget) {
      return anneal_rounds(analysis, start, heat, random, budget);
    };
  }
  if (!can_eject(analysis)) return std::nullopt;
  return [&analysis](const Schedule& start, double heat, Random& random, Budget& budget) {
    Schedule schedule = anneal_by_ejection(Instance(analysis, start), start, heat, random, budget);
    return analysis.problem().model() == Model::co_scheduling
               ? time_rounds(analysis.problem(), rounds_of(std::move(schedule)))
               : schedule;
  };
}

/// With nothing but lengths and conflicts, ejection beats a sweep unless most jobs conflict.
bool suits_sequences(const Analysis& analysis, const Schedule& typical) {
  const Features& features = analysis.features();
  const bool is_plain = !features.arrivals && !features.after && !features.handover;
  return features.cap ||
         parallelism_of(typical) <= (is_plain ? most_plain_parallelism : most_parallelism_for_sequences);
}

Walk sequence_walk(const Analysis& analysis) {
  return [&analysis](const Schedule& start, double heat, Random& random, Budget& budget) {
    SequenceSweep sweep(analysis, start);
    sweep.improve_part(0, 1, heat, random, budget);
    return sweep.schedule();
  };
}

/// The same walk on every lane, with different seeds.
Method best_of_lanes(const Incumbent& incumbent, Crew& crew, const Walk& walk) {
  return [&incumbent, &crew, walk](const Schedule& start, double heat, double share) {
    std::vector<Candidate> results(crew.width());
    crew.run(count_of(results), share, [&](int index, Random& random, Budget& budget) {
      results[index] = incumbent.scored(walk(start, heat, random, budget));
    });
    return std::move(*std::ranges::min_element(results, {}, &Candidate::score));
  };
}

Method shared_sweep(const Analysis& analysis, const Incumbent& incumbent, Crew& crew) {
  if (analysis.problem().job_count() <= most_jobs_swept_by_each_lane)
    return best_of_lanes(incumbent, crew, sequence_walk(analysis));
  return [&](const Schedule& start, double heat, double share) {
    SequenceSweep sweep(analysis, start);
    const int parts = crew.width();
    crew.run(parts, share, [&](int part, Random& random, Budget& budget) {
      sweep.improve_part(part, parts, heat, random, budget);
    });
    crew.budget().spend(sweep_steps_per_slice * std::ssize(start));
    return incumbent.scored(sweep.schedule());
  };
}

}  // namespace

std::vector<Walk> walks_for(const Analysis& analysis, const Schedule& typical) {
  std::vector<Walk> walks;
  if (const std::optional<Walk> walk = local_walk(analysis, typical)) walks.push_back(*walk);
  if (walks.empty() || suits_sequences(analysis, typical)) walks.push_back(sequence_walk(analysis));
  return walks;
}

std::vector<Method> methods_for(const Analysis& analysis, const Incumbent& incumbent, Crew& crew) {
  const Problem& problem = analysis.problem();
  std::vector<Method> methods;
  if (const std::optional<Walk> walk = local_walk(analysis, incumbent.schedule())) {
    methods.push_back(best_of_lanes(incumbent, crew, *walk));
  } else if (problem.model() == Model::preemptive && !analysis.features().handover) {
    methods.emplace_back([&](const Schedule& start, double heat, double share) {
      return incumbent.scored(anneal_time_windows(problem, start, heat, crew, share));
    });
  }
  if (methods.empty() || suits_sequences(analysis, incumbent.schedule()))
    methods.push_back(shared_sweep(analysis, incumbent, crew));
  return methods;
}

}  // namespace chromasim::search
