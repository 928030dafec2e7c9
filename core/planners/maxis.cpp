// The MaxIS family (thesis, section 4.2): each round is a maximum independent set of the jobs that are left.
// With equal lengths it is MaxIS, within 4 of the optimum; under a machine cap bMaxIS; with pins, which are
// conflicts like any other, the constrained problem; with any lengths MMaxIS, which has no constant ratio.
// The cost is one independent set for each round.

#include <algorithm>

#include "core/graph/independent_set/independent_set.hpp"
#include "core/graph/independent_set/methods.hpp"
#include "core/model/subproblem.hpp"
#include "core/placing/rounds.hpp"
#include "core/planners/greedy.hpp"
#include "core/policies/conditions.hpp"

namespace chromasim {
namespace {

constexpr std::int64_t maxis_effort = 2000;
/// Of the budget that is left. Early rounds are the hardest, and matter most.
constexpr double share_of_a_round = 0.25;

/// The jobs that have arrived, whose predecessors are done, and that have not run.
class ReadyJobs {
 public:
  explicit ReadyJobs(const Problem& problem)
      : problem_(problem), waiting_for_(problem.job_count()), done_(problem.job_count()) {
    for (JobIndex job = 0; job < problem.job_count(); ++job) {
      waiting_for_[job] = count_of(problem.predecessors(job));
      if (waiting_for_[job] == 0) coming_.emplace(problem.job(job).arrival, job);
    }
  }

  /// Ascending. If none is ready at `now`, those that come next; empty only when all have run.
  const std::vector<JobIndex>& at(Ticks now) {
    std::erase_if(ready_, [&](JobIndex job) { return done_[job]; });
    if (ready_.empty() && !coming_.empty()) now = std::max(now, coming_.top().first);
    const auto known = std::ssize(ready_);
    for (; !coming_.empty() && coming_.top().first <= now; coming_.pop())
      ready_.push_back(coming_.top().second);
    std::sort(ready_.begin() + known, ready_.end());
    std::inplace_merge(ready_.begin(), ready_.begin() + known, ready_.end());
    return ready_;
  }

  void finish(std::span<const JobIndex> jobs) {
    for (const JobIndex job : jobs) {
      done_[job] = true;
      for (const JobIndex then : problem_.successors(job)) {
        if (--waiting_for_[then] == 0) coming_.emplace(problem_.job(then).arrival, then);
      }
    }
  }

  std::vector<JobIndex> not_done() const {
    std::vector<JobIndex> jobs = indices(problem_.job_count());
    std::erase_if(jobs, [&](JobIndex job) { return done_[job]; });
    return jobs;
  }

 private:
  const Problem& problem_;
  std::vector<int> waiting_for_;
  std::vector<bool> done_;
  MinHeap<std::pair<Ticks, JobIndex>> coming_;
  std::vector<JobIndex> ready_;
};

/// Runs an independent set as one round or, under a cap, as every full round that it can fill: no round
/// could be larger than those. Shortest jobs go first.
void run_set(const Problem& problem, std::vector<JobIndex> set, RoundClock& clock, ReadyJobs& ready) {
  const std::size_t size =
      std::min<std::size_t>(set.size(), problem.machine_cap().value_or(problem.job_count()));
  std::ranges::stable_sort(set, {}, [&](JobIndex job) { return problem.job(job).length; });
  for (std::span<const JobIndex> left = set; left.size() >= size; left = left.subspan(size)) {
    clock.run(left.first(size));
    ready.finish(left.first(size));
  }
}

/// Under a cap, any set that fills the machines is as good as a maximum one.
IndependentSet set_for_round(const Graph& graph, std::optional<int> cap, Budget& budget) {
  if (cap) {
    std::vector<int> greedy = min_degree_independent_set(graph);
    if (count_of(greedy) >= *cap) return {std::move(greedy), true};
  }
  Budget part = budget.share(share_of_a_round);
  IndependentSet set = largest_independent_set(graph, part);
  budget.spend(part.spent());
  set.is_maximum |= cap && count_of(set.vertices) >= *cap;
  return set;
}

/// In one pass, where each round of MaxIS takes a pass of its own.
void run_by_first_fit(const Problem& problem, const std::vector<JobIndex>& jobs, RoundClock& clock) {
  ProblemSpec spec = spec_of_jobs(problem, jobs);
  spec.machine_cap = problem.machine_cap();
  const Analysis rest{Problem(std::move(spec))};
  const std::span<const JobIndex> order = rest.problem().topological_order();
  for (Round& round : rounds_of(first_fit(rest, Model::co_scheduling, order, Placer::Search::hasty))) {
    for (JobIndex& job : round) job = jobs[job];
    clock.run(round);
  }
}

struct MaxisRounds {
  Schedule slices;
  bool sets_are_maximum = true;
};

MaxisRounds maxis_rounds(const Analysis& analysis, Budget& budget) {
  const Problem& problem = analysis.problem();
  SubgraphMaker subgraphs(analysis.graph().adjacency);
  RoundClock clock(problem);
  ReadyJobs ready(problem);
  Overtime overtime(budget);
  bool sets_are_maximum = true;
  while (true) {
    const std::vector<JobIndex>& candidates = ready.at(clock.now());
    if (candidates.empty()) break;
    if (overtime.check()) {
      run_by_first_fit(problem, ready.not_done(), clock);
      return {clock.take_schedule(), false};
    }
    IndependentSet set = set_for_round(subgraphs.induced(candidates), problem.machine_cap(), budget);
    sets_are_maximum &= set.is_maximum;
    for (JobIndex& member : set.vertices) member = candidates[member];
    run_set(problem, std::move(set.vertices), clock, ready);
  }
  return {clock.take_schedule(), sets_are_maximum};
}

Coloring plan_maxis(const PlanRequest& request) {
  Budget budget = request.budget(maxis_effort);
  MaxisRounds rounds = maxis_rounds(request.analysis(), budget);
  Coloring coloring{.slices = std::move(rounds.slices)};
  if (!rounds.sets_are_maximum)
    coloring.guarantee = "none; the budget ended before every independent set was proven maximum";
  return coloring;
}

Objection needs_equal_lengths(const Analysis& analysis) {
  if (!analysis.features().equal_lengths) return "the lengths differ";
  if (analysis.features().cap) return "there is a machine cap";
  return needs_graph(analysis);
}

Objection needs_cap(const Analysis& analysis) {
  return analysis.problem().machine_cap() ? needs_graph(analysis) : "there is no machine cap";
}

Objection needs_pins(const Analysis& analysis) {
  return analysis.features().pins ? needs_graph(analysis) : "no job is pinned to a machine";
}

std::string maxis_guarantee(const Analysis& analysis) {
  const Features& features = analysis.features();
  if (!features.equal_lengths) return "none; with unequal lengths its ratio can grow as min(n, p)";
  if (const auto feature = beyond_plain_coloring(analysis)) return no_ratio_with(*feature);
  return analysis.shape().bipartite
             ? "within 4 times the optimum"
             : "within 4 times the optimum, when every independent set is proven maximum";
}

/// Rounds of large sets are far better than first fit on big dense graphs, and cheap on sparse ones. Each
/// round is one pass over the graph.
std::optional<Steps> cost_of_quick_rounds(const Analysis& analysis, const Schedule& greedy) {
  constexpr Cost steps_per_edge_end = 10;
  constexpr Cost steps_per_job = 100;
  const Features& features = analysis.features();
  const bool is_plain = features.equal_lengths && !features.cap && !features.arrivals && !features.after;
  if (!is_plain || !analysis.has_graph()) return std::nullopt;
  const Cost rounds = std::ranges::max(greedy, {}, &Slice::end).end / features.longest;
  const Cost per_round =
      steps_per_edge_end * analysis.graph().adjacency.item_count() + steps_per_job * greedy.size();
  return static_cast<Steps>(std::min<Cost>(rounds * per_round, INT64_MAX));
}

/// With no steps to spend, each set is the greedy one.
Schedule quick_rounds(const Analysis& analysis, const Budget& clock) {
  Budget none = clock.with_steps(0);
  return maxis_rounds(analysis, none).slices;
}

}  // namespace

PolicyDefinition maxis_policy() {
  return {.name = "maxis",
          .summary = "each color class is a maximum independent set",
          .accepts = "equal lengths",
          .promise = "within 4 times the optimum",
          .object = needs_equal_lengths,
          .guarantee = maxis_guarantee,
          .as_a_start = StartingMethod{cost_of_quick_rounds, quick_rounds},
          .plan = plan_maxis};
}

PolicyDefinition bmaxis_policy() {
  return {.name = "bmaxis",
          .summary = "MaxIS with classes no larger than the machine cap",
          .accepts = "a machine cap",
          .promise = "within 4 times the optimum for equal lengths",
          .object = needs_cap,
          .guarantee = maxis_guarantee,
          .plan = plan_maxis};
}

PolicyDefinition constrained_maxis_policy() {
  return {.name = "constrained-maxis",
          .summary = "MaxIS with one job from each machine in a class",
          .accepts = "pinned jobs",
          .promise = "within 4 times the optimum for equal lengths",
          .object = needs_pins,
          .guarantee = maxis_guarantee,
          .plan = plan_maxis};
}

PolicyDefinition mmaxis_policy() {
  return {.name = "mmaxis",
          .summary = "each round is a maximum independent set, whatever the lengths",
          .promise = "none; its ratio can grow as min(n, p)",
          .object = needs_graph,
          .guarantee = maxis_guarantee,
          .plan = plan_maxis};
}

}  // namespace chromasim
