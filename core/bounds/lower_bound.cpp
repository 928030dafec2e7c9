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

Cost graph_bounds(const ConflictGraph& graph, const std::vector<Task>& tasks, Budget& budget) {
  Budget for_cliques = budget.share(0.5);
  const Cost of_cliques = clique_partition_bound(graph, tasks, for_cliques);
  budget.spend(for_cliques.spent());
  if (count_of(tasks) > most_jobs_for_independence) return of_cliques;
  return std::max(of_cliques, on_machines(tasks, independence_upper_bound(graph.adjacency, budget)));
}

/// Those that need no budget and no adjacency view.
Cost direct_bounds(const Analysis& analysis, const std::vector<Task>& tasks) {
  const Problem& problem = analysis.problem();
  Cost bound = 0;
  for (const Task& task : tasks) bound += Cost{task.weight} * (task.release + task.length);
  if (analysis.features().cap) bound = std::max(bound, on_machines(tasks, *analysis.features().cap));
  if (problem.resource_count() > 0) bound = std::max(bound, resource_partition_bound(problem, tasks));
  return bound;
}

}  // namespace

Cost thorough_lower_bound(const Analysis& analysis, Budget& budget) {
  const Cost usual = usual_lower_bound(analysis, budget);
  if (!budget.has_time_for(0) || !analysis.sums_plain_jobs() || !analysis.has_graph()) return usual;
  return std::max(usual, graph_bounds(analysis.graph(), tasks_of(analysis.problem()), budget));
}

Cost best_lower_bound(const Analysis& analysis, Budget& budget) {
  if (!analysis.speeds().empty()) return bound_with_speeds(analysis, budget);
  if (analysis.features().bundles) return bundle_bound(analysis);
  const std::vector<Task> tasks = tasks_of(analysis.problem());
  Cost bound = direct_bounds(analysis, tasks);
  if (!budget.has_time_for(0) || !analysis.has_graph()) return bound;

  Budget part = budget.share(bound_share).at_most(most_bound_steps);
  bound = std::max(bound, graph_bounds(analysis.graph(), tasks, part));
  budget.spend(part.spent());
  return bound;
}

Cost best_lower_bound(const Analysis& analysis) {
  return usual_lower_bound(analysis, Budget(0));
}

Cost usual_lower_bound(const Analysis& analysis, const Budget& clock) {
  Budget budget = clock.with_steps(static_cast<Steps>(most_bound_steps / bound_share));
  return best_lower_bound(analysis, budget);
}

}  // namespace chromasim
