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
    while (leader_[item] != item) item = leader_[item] = leader_[leader_[item]];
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

}  // namespace

Lists<JobIndex> independent_parts(const Problem& problem) {
  DisjointSets sets(problem.job_count());
  for (JobIndex job = 0; job < problem.job_count(); ++job) {
    for (const JobIndex neighbour : problem.neighbours(job)) {
      if (neighbour < job) sets.join(job, neighbour);
    }
    for (const JobIndex first : problem.predecessors(job)) sets.join(job, first);
  }
  for (ResourceIndex resource = 0; resource < problem.resource_count(); ++resource) {
    const std::span<const Claim> claims = problem.claims_on(resource);
    if (std::ranges::none_of(claims,
                             [&](const Claim& claim) { return claims_conflict(claim, claims.front()); }))
      continue;
    for (const Claim& claim : claims) sets.join(claim.job, claims.front().job);
  }
  std::vector<int> part_of(problem.job_count());
  int part_count = 0;
  for (JobIndex job = 0; job < problem.job_count(); ++job) {
    const int leader = sets.leader_of(job);
    part_of[job] = leader == job ? part_count++ : part_of[leader];
  }
  return Lists<JobIndex>::gather(part_count, [&](auto add) {
    for (JobIndex job = 0; job < problem.job_count(); ++job) add(part_of[job], job);
  });
}

ProblemSpec spec_of_jobs(const Problem& problem, std::span<const JobIndex> jobs) {
  const auto position_of = [&](JobIndex job) {
    const auto found = std::ranges::lower_bound(jobs, job);
    return found != jobs.end() && *found == job ? static_cast<JobIndex>(found - jobs.begin()) : no_job;
  };
  ProblemSpec spec{.model = problem.model(), .max_wait = problem.max_wait(), .units = problem.units()};
  std::unordered_map<ResourceIndex, ResourceIndex> resources;
  for (JobIndex index = 0; index < count_of(jobs); ++index) {
    const Job& job = problem.job(jobs[index]);
    spec.jobs.push_back({.length = job.length, .arrival = job.arrival, .weight = job.weight});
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
  return spec;
}

}  // namespace chromasim
