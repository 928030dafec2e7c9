#include "scenarios/import/job_graph.hpp"

namespace chromasim {

void add_job_graph(const JobGraph& graph, Draft& draft) {
  const JobIndex first = draft.job_count();
  for (std::size_t vertex = 0; vertex < graph.ids.size(); ++vertex) {
    draft.add_job(graph.ids[vertex],
                  {.length = draft.ticks().hold(graph.lengths[vertex]), .where = graph.file});
  }
  for (const auto& [a, b] : graph.edges) draft.add_conflict(first + a, first + b, graph.file);
}

}  // namespace chromasim
