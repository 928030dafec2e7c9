#pragma once

#include <string>
#include <utility>
#include <vector>

#include "scenarios/draft/draft.hpp"

namespace chromasim {

/// A plain conflict graph, as graph file formats give it.
struct JobGraph {
  Location file;
  std::vector<std::string> ids;
  std::vector<Nanoseconds> lengths;
  std::vector<std::pair<int, int>> edges;  ///< Perhaps repeated, and never a loop.
};

void add_job_graph(const JobGraph& graph, Draft& draft);

}  // namespace chromasim
