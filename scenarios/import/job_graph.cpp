#include "scenarios/import/job_graph.hpp"

#include <algorithm>

#include "core/support/text.hpp"
#include "scenarios/random/arrivals.hpp"

namespace chromasim {

void write_job_graph(const JobGraph& graph, ScenarioDocument& document) {
  document.set("kind", "graph");
  const bool has_arrivals = std::ranges::any_of(graph.arrivals, [](Nanoseconds time) { return time > 0; });
  const bool has_weights =
      std::ranges::any_of(graph.weights, [](Weight weight) { return weight != whole_weight; });
  std::vector<std::string> columns{"id", "length"};
  if (has_arrivals) columns.emplace_back("arrival");
  if (has_weights) columns.emplace_back("weight");
  DocumentList& jobs = document.list("jobs", columns);
  for (std::size_t vertex = 0; vertex < graph.ids.size(); ++vertex) {
    std::vector<std::string> cells{graph.ids[vertex], exact_seconds(graph.lengths[vertex])};
    if (has_arrivals) cells.push_back(exact_seconds(graph.arrivals[vertex]));
    if (has_weights) cells.push_back(decimal(static_cast<double>(graph.weights[vertex]) / whole_weight));
    jobs.add(std::move(cells));
  }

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
    DraftJob job{.length = draft.ticks().hold(graph.lengths[vertex]), .where = graph.file};
    if (!graph.arrivals.empty())
      job.arrival = draft.ticks().hold(under_load(graph.arrivals[vertex], draft.settings().load));
    if (!graph.weights.empty()) job.weight = graph.weights[vertex];
    draft.add_job(graph.ids[vertex], job);
  }
  for (const auto& [a, b] : graph.edges) draft.add_conflict(first + a, first + b, graph.file);
}

}  // namespace chromasim
