#pragma once

#include <vector>

#include "chromasim/problem.hpp"

namespace chromasim {

/// What one bundle needs of one resource, which it must have to itself.
struct Share {
  BundleIndex bundle = 0;
  Ticks release = 0;
  Ticks work = 0;
};

struct BundleShares {
  /// By resource, and last the machines under a cap, as one that is so many times as fast.
  std::vector<std::vector<Share>> on_resource;
  std::vector<Ticks> earliest_ends;  ///< By bundle, were it alone.
  std::vector<int> bottlenecks;      ///< By bundle: its busiest resource, or -1.
};

BundleShares shares_of_bundles(const Problem& problem);

}  // namespace chromasim
