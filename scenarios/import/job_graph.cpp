#include "scenarios/import/job_graph.hpp"

#include <algorithm>

namespace chromasim {

void write_job_graph(const JobGraph& graph, ScenarioDocument& document) {
  document.set("kind", "graph");
  DocumentList& jobs = document.list("jobs", {"id", "length"});
  for (std::size_t vertex = 0; vertex < graph.ids.size(); ++vertex)
    jobs.add({graph.ids[vertex], exact_seconds(graph.lengths[vertex])});

  std::vector<std::pair<int, int>> edges;
  for (const auto& [a, b] : graph.edges) edges.emplace_back(std::minmax(a, b));
  std::ranges::sort(edges);
  edges.erase(std::unique(edges.begin(), edges.end()), edges.end());
  DocumentList& conflicts = document.list("conflicts", {"a", "b"});
  for (const auto& [a, b] : edges) conflicts.add({graph.ids[a], graph.ids[b]});
}

void add_job_graph(const JobGraph& graph, Draft& draft) {
  const JobIndex first = draft.job_count();
  for (std::size_t vertex = 0; vertex < graph.ids.size(); ++vertex) {
    draft.add_job(graph.ids[vertex],
                  {.length = draft.ticks().hold(graph.lengths[vertex]), .where = graph.file});
  }
  for (const auto& [a, b] : graph.edges) draft.add_conflict(first + a, first + b, graph.file);
}

}  // namespace chromasim
