#include "core/model/bundle_shares.hpp"

#include <algorithm>
#include <map>

#include "core/model/features.hpp"

namespace chromasim {

BundleShares shares_of_bundles(const Problem& problem) {
  const int the_machines = problem.resource_count();
  const std::optional<int> cap = features_of(problem).cap;
  const std::vector<Ticks> starts = earliest_starts(problem);
  BundleShares shares{.on_resource = std::vector<std::vector<Share>>(the_machines + 1)};
  for (BundleIndex bundle = 0; bundle < problem.bundle_count(); ++bundle) {
    std::map<int, Share> needs;
    Ticks earliest_end = 0;
    for (const JobIndex job : problem.jobs_of(bundle)) {
      const Ticks length = problem.job(job).length;
      const auto add_to = [&](int resource) {
        Share& share = needs.try_emplace(resource, Share{bundle, starts[job]}).first->second;
        share.release = std::min(share.release, starts[job]);
        share.work += length;
      };
      earliest_end = std::max(earliest_end, starts[job] + length);
      if (cap) add_to(the_machines);
      for (const Claim& claim : problem.claims_of(job)) {
        if (claim.group == exclusive) add_to(claim.resource);
      }
    }
    if (cap) needs[the_machines].work /= *cap;

    std::pair<Ticks, int> busiest{0, -1};
    for (const auto& [resource, share] : needs) {
      if (share.work == 0) continue;
      shares.on_resource[resource].push_back(share);
      earliest_end = std::max(earliest_end, share.release + share.work);
      if (share.work > busiest.first) busiest = {share.work, resource};
    }
    shares.earliest_ends.push_back(earliest_end);
    shares.bottlenecks.push_back(busiest.second);
  }
  return shares;
}

}  // namespace chromasim
