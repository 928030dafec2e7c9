#pragma once

#include <string>
#include <utility>
#include <vector>

#include "scenarios/draft/draft.hpp"
#include "scenarios/write/scenario_document.hpp"

namespace chromasim {

/// A plain conflict graph, as graph file formats give it.
struct JobGraph {
  Location file;
  std::vector<std::string> ids;
  std::vector<Nanoseconds> lengths;
  std::vector<Nanoseconds> arrivals;  ///< Empty where the format has none, like the next.
  std::vector<Weight> weights;
  std::vector<std::pair<int, int>> edges;  ///< Perhaps repeated, and never a loop.
};

void write_job_graph(const JobGraph& graph, ScenarioDocument& document);
void add_job_graph(const JobGraph& graph, Draft& draft);

}  // namespace chromasim
