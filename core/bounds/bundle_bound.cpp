#include "core/bounds/bundle_bound.hpp"

#include <algorithm>

#include "core/bounds/machine_bounds.hpp"
#include "core/model/bundle_shares.hpp"

namespace chromasim {

/// A bundle may count on one resource only. This is the better of two choices: each on its own bottleneck, or
/// all that can on the one resource where that gains most.
Cost bundle_bound(const Analysis& analysis) {
  const Problem& problem = analysis.problem();
  BundleShares shares = shares_of_bundles(problem);
  const auto cost_alone = [&](BundleIndex bundle) {
    return Cost{problem.bundle(bundle).weight} * shares.earliest_ends[bundle];
  };
  MachineBounds bounds;
  const auto gain_from_queueing = [&](const std::vector<Share>& queue) {
    std::vector<Task> tasks;
    Cost alone = 0;
    for (const Share& share : queue) {
      tasks.push_back({share.release, share.work, problem.bundle(share.bundle).weight});
      alone += cost_alone(share.bundle);
    }
    return std::max<Cost>(0, bounds.on_one_machine(tasks) - alone);
  };

  Cost by_bottlenecks = 0;
  Cost on_one_resource = 0;
  for (int resource = 0; resource < count_of(shares.on_resource); ++resource) {
    std::vector<Share>& queue = shares.on_resource[resource];
    on_one_resource = std::max(on_one_resource, gain_from_queueing(queue));
    std::erase_if(queue, [&](const Share& share) { return shares.bottlenecks[share.bundle] != resource; });
    by_bottlenecks += gain_from_queueing(queue);
  }
  Cost sum_alone = 0;
  for (BundleIndex bundle = 0; bundle < problem.bundle_count(); ++bundle) sum_alone += cost_alone(bundle);
  return sum_alone + std::max(by_bottlenecks, on_one_resource);
}

}  // namespace chromasim
