#pragma once

// A bundle ends no sooner than any one resource, or the machines together, can do its share of the work. And
// the bundles that share a resource are, on it, jobs of one machine, which has classical bounds.

#include "core/graph/analysis.hpp"

namespace chromasim {

/// On the sum of the bundles' completions. It holds with preemption too.
Cost bundle_bound(const Analysis& analysis);

}  // namespace chromasim
