#include "core/bounds/lower_bound.hpp"

#include <algorithm>

#include "core/bounds/bundle_bound.hpp"
#include "core/bounds/partitions.hpp"
#include "core/bounds/speed_bound.hpp"
#include "core/graph/independent_set/independent_set.hpp"

namespace chromasim {
namespace {

constexpr double bound_share = 0.1;
constexpr Steps most_bound_steps = 100 * steps_per_effort;
/// Beyond this, proving an independence number is hopeless, and cliques bound sparse graphs better.
constexpr int most_jobs_for_independence = 1500;

std::vector<Task> tasks_of(const Problem& problem) {
  const std::vector<Ticks> starts = earliest_starts(problem);
  std::vector<Task> tasks;
  tasks.reserve(starts.size());
  for (const Job& job : problem.jobs()) tasks.push_back({starts[tasks.size()], job.length, job.weight});
  return tasks;
}

Cost on_machines(std::vector<Task> tasks, int machines) {
  return MachineBounds().on_machines(tasks, machines);
}

void raise_by_the_graph(ProvenBound& bound, const Analysis& analysis, const std::vector<Task>& tasks,
                        Budget& budget) {
  Budget for_cliques = budget.share(0.5);
  bound.raise_to(clique_partition_bound(analysis.graph(), tasks, for_cliques), "cliques");
  budget.spend(for_cliques.spent());
  if (count_of(tasks) <= most_jobs_for_independence)
    bound.raise_to(class_size_bound(analysis, budget), "class sizes");
}

/// Those that need no budget and no adjacency view.
ProvenBound direct_bounds(const Analysis& analysis, const std::vector<Task>& tasks) {
  const Problem& problem = analysis.problem();
  ProvenBound bound{.method = "lengths"};
  for (const Task& task : tasks) bound.sum += Cost{task.weight} * (task.release + task.length);
  if (analysis.features().cap) bound.raise_to(on_machines(tasks, *analysis.features().cap), "machine cap");
  if (problem.resource_count() > 0) bound.raise_to(resource_partition_bound(problem, tasks), "resources");
  return bound;
}

}  // namespace

Cost class_size_bound(const Analysis& analysis, Budget& budget) {
  return on_machines(tasks_of(analysis.problem()),
                     independence_upper_bound(analysis.graph().adjacency, budget));
}

ProvenBound quick_bound(const Analysis& analysis, Budget& budget) {
  if (!analysis.speeds().empty()) return {bound_with_speeds(analysis, budget), "speeds"};
  if (analysis.features().bundles) return {bundle_bound(analysis), "bottlenecks"};
  const std::vector<Task> tasks = tasks_of(analysis.problem());
  ProvenBound bound = direct_bounds(analysis, tasks);
  if (!budget.has_time_for(0) || !analysis.has_graph()) return bound;

  analysis
      .graph();  // The planners need it too, so building it must not use up the bound's share of the time.
  Budget part = budget.share(bound_share).at_most(most_bound_steps);
  raise_by_the_graph(bound, analysis, tasks, part);
  budget.spend(part.spent());
  return bound;
}

ProvenBound usual_bound(const Analysis& analysis, const Budget& clock) {
  Budget budget = clock.with_steps(static_cast<Steps>(most_bound_steps / bound_share));
  return quick_bound(analysis, budget);
}

}  // namespace chromasim
