#include "core/model/subproblem.hpp"

#include <algorithm>
#include <unordered_map>

#include "core/model/features.hpp"

namespace chromasim {
namespace {

class DisjointSets {
 public:
  explicit DisjointSets(int count) : leader_(indices(count)) {}

  /// The least item of the set.
  int leader_of(int item) {
    while (leader_[item] != item) {
      leader_[item] = leader_[leader_[item]];  // Halves the way for the next time.
      item = leader_[item];
    }
    return item;
  }
  void join(int a, int b) {
    a = leader_of(a);
    b = leader_of(b);
    leader_[std::max(a, b)] = std::min(a, b);
  }

 private:
  std::vector<int> leader_;
};

void join_by_order_and_bundle(const Problem& problem, DisjointSets& sets) {
  for (JobIndex job = 0; job < problem.job_count(); ++job) {
    for (const JobIndex first : problem.predecessors(job)) sets.join(job, first);
    if (problem.objective() == Objective::bundles)
      sets.join(job, problem.jobs_of(problem.bundle_of(job)).front());
  }
}

Lists<JobIndex> lists_of(DisjointSets& sets, int job_count) {
  std::vector<int> list_of(job_count);
  int list_count = 0;
  for (JobIndex job = 0; job < job_count; ++job) {
    const int leader = sets.leader_of(job);
    list_of[job] = leader == job ? list_count : list_of[leader];
    if (leader == job) ++list_count;
  }
  return Lists<JobIndex>::gather(list_count, [&](auto add) {
    for (JobIndex job = 0; job < job_count; ++job) add(list_of[job], job);
  });
}

}  // namespace

Lists<JobIndex> families_of(const Problem& problem) {
  DisjointSets sets(problem.job_count());
  join_by_order_and_bundle(problem, sets);
  return lists_of(sets, problem.job_count());
}

Lists<JobIndex> independent_parts(const Problem& problem) {
  DisjointSets sets(problem.job_count());
  join_by_order_and_bundle(problem, sets);
  for (JobIndex job = 0; job < problem.job_count(); ++job) {
    for (const JobIndex neighbour : problem.neighbours(job)) {
      if (neighbour < job) sets.join(job, neighbour);
    }
  }
  for (ResourceIndex resource = 0; resource < problem.resource_count(); ++resource) {
    const std::span<const Claim> claims = problem.claims_on(resource);
    if (std::ranges::none_of(claims,
                             [&](const Claim& claim) { return claims_conflict(claim, claims.front()); }))
      continue;
    for (const Claim& claim : claims) sets.join(claim.job, claims.front().job);
  }
  return lists_of(sets, problem.job_count());
}

ProblemSpec spec_of_jobs(const Problem& problem, std::span<const JobIndex> jobs) {
  const auto position_of = [&](JobIndex job) {
    const auto found = std::ranges::lower_bound(jobs, job);
    return found != jobs.end() && *found == job ? static_cast<JobIndex>(found - jobs.begin()) : no_job;
  };
  ProblemSpec spec{.model = problem.model(), .max_wait = problem.max_wait(), .units = problem.units()};
  std::unordered_map<ResourceIndex, ResourceIndex> resources;
  std::unordered_map<BundleIndex, BundleIndex> bundles;
  for (JobIndex index = 0; index < count_of(jobs); ++index) {
    const Job& job = problem.job(jobs[index]);
    spec.jobs.push_back({.length = job.length, .arrival = job.arrival, .weight = job.weight});
    if (problem.objective() == Objective::bundles) {
      const auto entry = bundles.try_emplace(problem.bundle_of(jobs[index]), count_of(bundles)).first;
      spec.bundle_of_job.push_back(entry->second);
    }
    for (const JobIndex neighbour : problem.neighbours(jobs[index])) {
      if (neighbour > jobs[index]) break;
      if (const JobIndex other = position_of(neighbour); other != no_job)
        spec.conflicts.emplace_back(index, other);
    }
    for (const JobIndex predecessor : problem.predecessors(jobs[index])) {
      if (const JobIndex first = position_of(predecessor); first != no_job)
        spec.after.push_back({first, index});
    }
    for (const Claim& claim : problem.claims_of(jobs[index])) {
      const auto [entry, is_new] = resources.try_emplace(claim.resource, count_of(spec.resources));
      if (is_new) spec.resources.push_back({.handover = problem.resource(claim.resource).handover});
      spec.claims.push_back({index, entry->second, claim.group});
    }
  }
  spec.bundle_names.resize(bundles.size());
  spec.objective = problem.objective();
  return spec;
}

}  // namespace chromasim
