#include "core/search/crossover.hpp"

#include <algorithm>
#include <array>

#include "core/model/score.hpp"
#include "core/placing/rounds.hpp"
#include "core/planners/greedy.hpp"
#include "core/planners/job_order.hpp"

namespace chromasim::search {
namespace {

/// By how much a group may fall short of the best and still be taken. It keeps children diverse.
constexpr double group_noise = 0.1;

/// That all groups come from the first parent, which only reorders it. More mixes parents less often.
constexpr double chance_of_one_parent = 0.2;
constexpr double even_chance_of_either_parent = 0.5;

struct Group {
  std::vector<JobIndex> jobs;
  double merit = 0;
};

/// A parent's jobs by start or, where they may be preempted, by end.
class Parent {
 public:
  Parent(const Problem& problem, const Schedule& schedule)
      : problem_(problem), ends_(completion_times(problem, schedule)), jobs_(indices(problem.job_count())) {
    std::ranges::stable_sort(jobs_, {}, [&](JobIndex job) { return key(job); });
  }

  const std::vector<JobIndex>& jobs() const { return jobs_; }
  Ticks key(JobIndex job) const { return problem_.model() == Model::preemptive ? ends_[job] : start(job); }
  void forget(const std::vector<bool>& taken) {
    std::erase_if(jobs_, [&](JobIndex job) { return taken[job]; });
  }

  /// The run of jobs, no longer than `span`, that finishes most weight for the time that it takes.
  Group best_group(Ticks span, Random& random) const {
    Group best;
    for (auto first = jobs_.begin(); first != jobs_.end(); ++first) {
      if (first != jobs_.begin() && key(*first) == key(*std::prev(first))) continue;
      const auto last =
          std::find_if(first, jobs_.end(), [&](JobIndex job) { return key(job) > key(*first) + span; });
      const double noise = 1 + group_noise * random.uniform();
      const double merit = merit_of({first, last}, span, noise);
      if (merit > best.merit) best = {{first, last}, merit};
    }
    return best;
  }

 private:
  /// Weight for each tick. With no span the jobs are a round, and all take as long as its longest.
  double merit_of(std::span<const JobIndex> group, Ticks span, double noise) const {
    double merit = 0;
    Ticks longest = 0;
    for (const JobIndex index : group) {
      const Job& job = problem_.job(index);
      const double own_time = span > 0 ? static_cast<double>(job.length + span) : 1;
      merit += static_cast<double>(job.weight) / own_time;
      longest = std::max(longest, job.length);
    }
    const double shared_time = span > 0 ? 1 : static_cast<double>(longest);
    return merit * (noise / shared_time);
  }

  Ticks start(JobIndex job) const { return ends_[job] - problem_.job(job).length; }

  const Problem& problem_;
  std::vector<Ticks> ends_;
  std::vector<JobIndex> jobs_;
};

/// Up to the length of a random job of the parent.
Ticks random_group_span(const Problem& problem, const Parent& parent, Random& random) {
  const JobIndex job = random.pick(parent.jobs());
  return 1 + random.below(problem.job(job).length);
}

Schedule schedule_in_order(const Analysis& analysis, std::vector<JobIndex> order) {
  if (analysis.features().after) order = respecting_after(analysis.problem(), order);
  return first_fit(analysis, analysis.problem().model(), order);
}

}  // namespace

Schedule splice(const Analysis& analysis, const Schedule& front, const Schedule& back, Random& random) {
  const Problem& problem = analysis.problem();
  std::vector<JobIndex> order = Parent(problem, front).jobs();
  order.resize(random.below(order.size()));
  std::vector<bool> taken(problem.job_count());
  for (const JobIndex job : order) taken[job] = true;
  Parent rest(problem, back);
  rest.forget(taken);
  order.insert(order.end(), rest.jobs().begin(), rest.jobs().end());
  return schedule_in_order(analysis, std::move(order));
}

Schedule interleave_best_groups(const Analysis& analysis, const Schedule& a, const Schedule& b,
                                Random& random) {
  const Problem& problem = analysis.problem();
  const bool in_rounds = problem.model() == Model::co_scheduling;
  std::array parents{Parent(problem, a), Parent(problem, b)};
  std::vector<bool> taken(problem.job_count());
  std::vector<JobIndex> order;
  std::vector<Round> rounds;
  const double chance_of_b = random.chance(chance_of_one_parent) ? 0 : even_chance_of_either_parent;
  while (count_of(order) < problem.job_count()) {
    const bool is_from_b = random.chance(chance_of_b);
    const Parent& parent = is_from_b ? parents[1] : parents[0];
    const Ticks span = in_rounds ? 0 : random_group_span(problem, parent, random);
    rounds.push_back(parent.best_group(span, random).jobs);
    for (const JobIndex job : rounds.back()) taken[job] = true;
    order.insert(order.end(), rounds.back().begin(), rounds.back().end());
    for (Parent& either : parents) either.forget(taken);
  }
  return in_rounds && !analysis.features().after ? time_rounds(problem, rounds)
                                                 : schedule_in_order(analysis, std::move(order));
}

}  // namespace chromasim::search
