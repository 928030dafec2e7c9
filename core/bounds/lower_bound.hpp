#pragma once

#include <string>

#include "core/graph/analysis.hpp"
#include "core/support/budget.hpp"

namespace chromasim {

struct ProvenBound {
  Cost sum = 0;
  std::string method;

  void raise_to(Cost other, std::string_view its_method) {
    if (other <= sum && !method.empty()) return;
    sum = other;
    method = its_method;
  }
};

/// No schedule of the problem, in any model, has a smaller sum. The largest of:
/// - S(G): each job alone, from its earliest start;
/// - the machine cap, or the independence number as one;
/// - resource and clique partitions, each part solved as a single machine.
///
/// It spends a small part of the budget, and a tenth of a second's effort at most.
ProvenBound quick_bound(const Analysis& analysis, Budget& budget);

/// For callers with no budget of their own. It heeds the time limit and the interrupt of `clock`.
ProvenBound usual_bound(const Analysis& analysis, const Budget& clock = Budget(0));

/// No more jobs run at once than the graph's independence number. Needs the graph.
Cost class_size_bound(const Analysis& analysis, Budget& budget);

}  // namespace chromasim
