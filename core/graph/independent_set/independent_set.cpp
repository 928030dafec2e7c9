// A largest independent set is the union of those of the components. So leaves are taken first, and each
// component of the rest gets the cheapest method that settles it: a matching if it is bipartite, else a
// greedy set, tabu search and branch and bound. The budget bounds the last two.

#include "core/graph/independent_set/independent_set.hpp"

#include <algorithm>
#include <cmath>

#include "core/graph/independent_set/methods.hpp"

namespace chromasim {
namespace {

/// Branching keeps a bit for each pair of vertices, and on larger graphs has little hope of ending.
constexpr int most_vertices_to_branch_on = 2000;
/// Most small graphs are settled within this, before any heuristic is worth starting.
constexpr Steps quick_proof_steps = 200'000;
// For tabu search. More gives branching a larger set to beat, and less time to do it.
constexpr double share_for_swaps = 0.3;
constexpr Steps most_swap_steps_per_neighbour = 500;
/// For finding a set when a bound is wanted. More proves it largest more often,
/// and leaves less for closing in from above.
constexpr double share_for_a_first_set = 0.3;
// The next size to rule out is at most this multiple of the best set, and one part in this many of the way
// down to it. Bolder steps reach a tight bound in fewer searches, but one that does not end proves nothing.
constexpr int most_multiple_of_best_set = 3;
constexpr int parts_of_the_gap = 4;
// The steps between are skipped when the last search looks affordable. Each size costs more than the one
// above, by a factor that itself grows, so a forecast is too low.
constexpr double least_growth_for_a_size = 1.25;
constexpr double margin_on_a_forecast = 2;

struct Kernel {
  std::vector<int> taken;
  std::vector<int> left;
};

/// Some maximum set holds any vertex with at most one neighbour. Taking those solves a forest outright.
Kernel take_leaves(const Graph& graph) {
  std::vector<int> degree(graph.size());
  std::vector<bool> gone(graph.size());
  std::vector<int> leaves;
  for (int vertex = 0; vertex < count_of(graph); ++vertex) {
    degree[vertex] = count_of(graph[vertex]);
    if (degree[vertex] <= 1) leaves.push_back(vertex);
  }
  Kernel kernel;
  for (std::size_t next = 0; next < leaves.size(); ++next) {
    const int leaf = leaves[next];
    if (gone[leaf]) continue;
    gone[leaf] = true;
    kernel.taken.push_back(leaf);
    const auto stem = std::ranges::find_if(graph[leaf], [&](int neighbour) { return !gone[neighbour]; });
    if (stem == graph[leaf].end()) continue;
    gone[*stem] = true;
    for (const int neighbour : graph[*stem]) {
      --degree[neighbour];
      if (degree[neighbour] == 1) leaves.push_back(neighbour);
    }
  }
  for (int vertex = 0; vertex < count_of(graph); ++vertex) {
    if (!gone[vertex]) kernel.left.push_back(vertex);
  }
  return kernel;
}

void try_to_prove(const Graph& graph, IndependentSet& set, Budget part, Budget& budget) {
  if (count_of(graph) > most_vertices_to_branch_on || part.is_exhausted()) return;
  ExhaustiveResult result = independent_set_larger_than(graph, count_of(set.vertices), part);
  budget.spend(part.spent());
  if (!result.larger.empty()) set.vertices = std::move(result.larger);
  set.is_maximum = result.complete;
}

IndependentSet largest_in_component(const Graph& graph, Budget& budget) {
  const SpanningForest forest = spanning_forest(graph);
  if (is_bipartite(graph, forest)) return {bipartite_independent_set(graph, forest.odd), true};

  IndependentSet set{min_degree_independent_set(graph), false};
  try_to_prove(graph, set, budget.at_most(quick_proof_steps), budget);
  if (set.is_maximum || budget.is_exhausted()) return set;

  const bool can_branch = count_of(graph) <= most_vertices_to_branch_on;
  const Steps usable = most_swap_steps_per_neighbour * static_cast<Steps>(graph.item_count());
  Budget for_swaps = budget.share(can_branch ? share_for_swaps : 1).at_most(usable);
  set.vertices = improved_independent_set(graph, set.vertices, for_swaps);
  budget.spend(for_swaps.spent());
  try_to_prove(graph, set, budget.share(1), budget);
  return set;
}

}  // namespace

IndependentSet largest_independent_set(const Graph& graph, Budget& budget) {
  Kernel kernel = take_leaves(graph);
  IndependentSet set{.vertices = std::move(kernel.taken)};
  const Graph rest = SubgraphMaker(graph).induced(kernel.left);
  Lists<int> components = spanning_forest(rest).components;
  components.sort_each(std::less<>());
  SubgraphMaker subgraphs(rest);
  for (std::size_t component = 0; component < components.size(); ++component) {
    const std::span<const int> vertices = components[component];
    const IndependentSet part = largest_in_component(subgraphs.induced(vertices), budget);
    for (const int vertex : part.vertices) set.vertices.push_back(kernel.left[vertices[vertex]]);
    set.is_maximum &= part.is_maximum;
  }
  return set;
}

int independence_upper_bound(const Graph& graph, Budget& budget) {
  Budget first_try = budget.share(share_for_a_first_set);
  const IndependentSet found = largest_independent_set(graph, first_try);
  budget.spend(first_try.spent());
  int least = count_of(found.vertices);
  if (found.is_maximum) return least;

  // Ruling out a size is the cheaper the further it is above the truth, so close in from above.
  int most = count_of(graph);
  Steps steps_for_most = 0;
  bool can_afford_the_truth = false;
  while (most > least && !budget.is_exhausted()) {
    const int next_down =
        std::min(most_multiple_of_best_set * least, most - 1 - (most - least) / parts_of_the_gap);
    const int size = can_afford_the_truth ? least : next_down;
    const Steps spent_before = budget.spent();
    const ExhaustiveResult result = independent_set_larger_than(graph, size, budget);
    if (!result.complete) break;
    least = std::max(least, count_of(result.larger));

    const auto steps = static_cast<double>(budget.spent() - spent_before);
    const double growth = std::pow(steps / static_cast<double>(steps_for_most + 1), 1.0 / (most - size));
    const double for_the_truth = steps * std::pow(std::max(growth, least_growth_for_a_size), size - least);
    can_afford_the_truth = margin_on_a_forecast * for_the_truth < static_cast<double>(budget.steps_left());
    steps_for_most = budget.spent() - spent_before;
    most = std::max(size, least);
  }
  return most;
}

}  // namespace chromasim
