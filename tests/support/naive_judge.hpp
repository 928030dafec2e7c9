#pragma once

// The rules as docs/outputs.md words them, applied tick by tick. It shares nothing with the verifier.

#include <set>
#include <vector>

#include "chromasim/verifier.hpp"

namespace chromasim::test {

struct TickOutage {
  bool of_link = false;
  int index = 0;
  Ticks start = 0;
  Ticks end = 0;
  bool is_random = false;
};

/// All in whole ticks, as a user wrote it.
struct World {
  ProblemSpec spec;
  std::vector<Ticks> longest_lengths;  ///< A job may run for anything from its length to this.
  std::vector<int> speeds;             ///< Of the first machines.
  std::vector<std::vector<int>> links_of_job;
  std::vector<TickOutage> outages;
};

std::set<Rule> naive_judge(const World& world, const Schedule& rows);

}  // namespace chromasim::test
