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

constexpr double chance_of_one_parent = 0.2;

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
      double merit = 0;
      Ticks longest = 0;
      auto last = first;
      for (; last != jobs_.end() && key(*last) <= key(*first) + span; ++last) {
        merit += static_cast<double>(problem_.job(*last).weight) /
                 (span > 0 ? static_cast<double>(problem_.job(*last).length + span) : 1);
        longest = std::max(longest, problem_.job(*last).length);
      }
      merit *= (1 + group_noise * random.uniform()) / (span > 0 ? 1 : static_cast<double>(longest));
      if (merit > best.merit) best = {{first, last}, merit};
    }
    return best;
  }

 private:
  Ticks start(JobIndex job) const { return ends_[job] - problem_.job(job).length; }

  const Problem& problem_;
  std::vector<Ticks> ends_;
  std::vector<JobIndex> jobs_;
};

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
  const double chance_of_b = random.chance(chance_of_one_parent) ? 0 : 0.5;
  while (count_of(order) < problem.job_count()) {
    const Parent& parent = parents.at(random.chance(chance_of_b) ? 1 : 0);
    const Ticks span = in_rounds ? 0 : 1 + random.below(problem.job(random.pick(parent.jobs())).length);
    rounds.push_back(parent.best_group(span, random).jobs);
    for (const JobIndex job : rounds.back()) taken[job] = true;
    order.insert(order.end(), rounds.back().begin(), rounds.back().end());
    for (Parent& either : parents) either.forget(taken);
  }
  return in_rounds && !analysis.features().after ? time_rounds(problem, rounds)
                                                 : schedule_in_order(analysis, std::move(order));
}

}  // namespace chromasim::search
