// Sum coloring of bipartite graphs within 27/26 of the optimum (Malafiejski, Giaro, Janczewski and Kubale),
// which is better than the 10/9 that the thesis cites in section 2.3.2. The cost is one bipartite matching.
//
// Find the best two first classes, of a and b vertices, as if the other c could all have color 3. Then
// a + 2b + 3c is a lower bound. Keep none, one or both of these classes, and give the rest two more colors,
// the larger side first. That passes the bound by at most (a - b - 3c)/2, (b - c)/2 and c/2. If all three
// were over e, then c > 2e, b > 4e and a > 12e, and the bound would be over 26e.

#include <algorithm>
#include <array>

#include "core/graph/independent_set/methods.hpp"
#include "core/planners/classes/colored_in_order.hpp"
#include "core/policies/conditions.hpp"

namespace chromasim {
namespace {

/// A vertex saves 2 by color 1, and 1 by color 2. So it has two copies for the one, and a third for the
/// other.
constexpr int copies = 3;
constexpr int copy_for_color_2 = 2;
constexpr int leftover_color = 3;

/// Its independent sets are pairs of classes. It is bipartite too.
Graph graph_of_copies(const Graph& graph) {
  Graph of_copies = Graph::gather(copies * graph.size(), [&](auto add) {
    for (int vertex = 0; vertex < count_of(graph); ++vertex) {
      const int first = copies * vertex;
      for (int copy = 0; copy < copy_for_color_2; ++copy) {
        add(first + copy, first + copy_for_color_2);
        add(first + copy_for_color_2, first + copy);
        for (const int rival : graph[vertex]) {
          add(first + copy, copies * rival);
          add(first + copy, copies * rival + 1);
        }
      }
      for (const int rival : graph[vertex]) add(first + copy_for_color_2, copies * rival + copy_for_color_2);
    }
  });
  of_copies.sort_each(std::less<>());
  return of_copies;
}

std::vector<int> best_two_classes(const Graph& graph, const std::vector<bool>& odd) {
  std::vector<bool> side_of_copy;
  for (int vertex = 0; vertex < count_of(graph); ++vertex)
    side_of_copy.insert(side_of_copy.end(), {odd[vertex], odd[vertex], !odd[vertex]});
  std::vector<int> colors(graph.size(), leftover_color);
  for (const int copy : bipartite_independent_set(graph_of_copies(graph), side_of_copy))
    colors[copy / copies] = copy % copies == copy_for_color_2 ? 2 : 1;
  return colors;
}

std::vector<int> keeping_classes(int kept, std::vector<int> colors, const std::vector<bool>& odd) {
  int odd_majority = 0;
  for (std::size_t vertex = 0; vertex < colors.size(); ++vertex) {
    if (colors[vertex] > kept) odd_majority += odd[vertex] ? 1 : -1;
  }
  for (std::size_t vertex = 0; vertex < colors.size(); ++vertex) {
    if (colors[vertex] > kept) colors[vertex] = kept + (odd[vertex] == (odd_majority > 0) ? 1 : 2);
  }
  return colors;
}

std::int64_t sum_of_colors(const std::vector<int>& colors) {
  return std::accumulate(colors.begin(), colors.end(), std::int64_t{0});
}

Coloring plan_bipartite_color(const PlanRequest& request) {
  const std::vector<bool>& odd = request.analysis().shape().spanning.odd;
  const std::vector<int> relaxed = best_two_classes(request.analysis().graph().adjacency, odd);
  const std::array candidates{keeping_classes(0, relaxed, odd), keeping_classes(1, relaxed, odd),
                              keeping_classes(2, relaxed, odd)};
  const std::vector<int>& colors = *std::ranges::min_element(candidates, {}, sum_of_colors);
  std::vector<JobIndex> order = indices(count_of(colors));
  std::ranges::stable_sort(order, {}, [&](JobIndex job) { return colors[job]; });
  return colored_in_order(request, order, sum_of_colors(relaxed));
}

Objection needs_two_sides(const Analysis& analysis) {
  if (!analysis.features().equal_lengths) return "the lengths differ";
  return needs_class(analysis, &GraphShape::bipartite, "bipartite graph");
}

std::string bipartite_guarantee(const Analysis& analysis) {
  if (const auto feature = beyond_plain_coloring(analysis)) return no_ratio_with(*feature);
  return "within 27/26 of the optimum";
}

std::optional<Steps> cost_of_two_classes(const Analysis& analysis, const Schedule& /*greedy*/) {
  constexpr Steps steps_per_edge_end = 600;
  if (needs_two_sides(analysis) || beyond_plain_coloring(analysis)) return std::nullopt;
  return steps_per_edge_end * static_cast<Steps>(analysis.graph().adjacency.item_count());
}

Schedule start_from_two_classes(const Analysis& analysis, const Budget& /*clock*/) {
  return plan_bipartite_color(PlanRequest(analysis, {.time_limit = 0})).slices;
}

}  // namespace

PolicyDefinition bipartite_color_policy() {
  return {.name = "bipartite-color",
          .summary = "the best two first classes, by a matching",
          .accepts = "bipartite graphs with equal lengths",
          .promise = "within 27/26 of the optimum",
          .object = needs_two_sides,
          .guarantee = bipartite_guarantee,
          .as_a_start = StartingMethod{cost_of_two_classes, start_from_two_classes},
          .plan = plan_bipartite_color};
}

}  // namespace chromasim
