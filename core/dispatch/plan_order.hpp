#pragma once

#include <vector>

#include "chromasim/schedule.hpp"
#include "core/support/containers.hpp"

namespace chromasim {

/// What must end before each slice of a plan may start, as an acyclic graph.
///
/// The first nodes are the slices. The rest are barriers, which take no time and let many slices wait for
/// many others without a link for each pair.
struct PlanOrder {
  struct Link {
    int to = 0;
    Ticks delay = 0;
  };

  Lists<Link> links;
  std::vector<Ticks> planned_times;  ///< Of every node; none passes sooner.
};

/// `schedule` is sorted by start.
PlanOrder order_of_plan(const Problem& problem, const Schedule& schedule);

/// The indices of each job's slices, in the schedule's order.
Lists<int> slices_by_job(const Problem& problem, const Schedule& schedule);

}  // namespace chromasim
