#include "core/model/features.hpp"

#include <algorithm>
#include <map>
#include <numeric>
#include <unordered_map>

#include "core/support/containers.hpp"

namespace chromasim {

Features features_of(const Problem& problem) {
  Features features;
  features.bundles = problem.objective() == Objective::bundles;
  const Job& first = problem.job(0);
  for (JobIndex index = 0; index < problem.job_count(); ++index) {
    const Job& job = problem.job(index);
    features.weights |= job.weight != first.weight;
    features.weightless |= job.weight == 0;
    features.arrivals |= job.arrival != 0;
    features.after |= !problem.predecessors(index).empty();
    features.pins |= job.machine != no_machine;
    features.equal_lengths &= job.length == first.length;
    features.longest = std::max(features.longest, job.length);
    if (features.grain != 1) features.grain = std::gcd(features.grain, std::gcd(job.length, job.arrival));
  }
  for (ResourceIndex resource = 0; resource < problem.resource_count(); ++resource) {
    if (problem.claims_on(resource).size() < 2) continue;
    features.handover |= problem.resource(resource).handover > 0;
    features.grain = std::gcd(features.grain, problem.resource(resource).handover);
  }
  if (!features.pins && problem.machine_cap().value_or(problem.job_count()) < problem.job_count()) {
    features.cap = problem.machine_cap();
  }
  return features;
}

std::optional<Ticks> conflict_gap(const Problem& problem, JobIndex a, JobIndex b) {
  std::optional<Ticks> gap;
  if (std::ranges::binary_search(problem.neighbours(a), b)) gap = 0;
  const std::span<const Claim> others = problem.claims_of(b);
  auto other = others.begin();
  for (const Claim& claim : problem.claims_of(a)) {
    while (other != others.end() && other->resource < claim.resource) ++other;
    if (other != others.end() && other->resource == claim.resource && claims_conflict(claim, *other)) {
      gap = std::max(gap.value_or(0), problem.resource(claim.resource).handover);
    }
  }
  return gap;
}

std::vector<Ticks> earliest_starts(const Problem& problem) {
  std::vector<Ticks> starts(problem.job_count());
  for (const JobIndex job : problem.topological_order()) {
    starts[job] = problem.job(job).arrival;
    for (const JobIndex first : problem.predecessors(job)) {
      starts[job] = std::max(starts[job], starts[first] + problem.job(first).length);
    }
  }
  return starts;
}

std::vector<int> kinship_of(const Problem& problem) {
  const auto hash = [&](JobIndex job) {
    std::size_t value = 0;
    for (const Claim& claim : problem.claims_of(job))
      value = (value * 1'000'003 + claim.resource) * 31 + claim.group;
    return value;
  };
  const auto are_kin = [&](JobIndex a, JobIndex b) {
    return std::ranges::equal(problem.claims_of(a), problem.claims_of(b), [](const Claim& x, const Claim& y) {
      return x.resource == y.resource && x.group == y.group;
    });
  };
  std::unordered_map<JobIndex, int, decltype(hash), decltype(are_kin)> numbers(0, hash, are_kin);
  std::vector<int> kinship;
  int count = 0;
  for (JobIndex job = 0; job < problem.job_count(); ++job) {
    kinship.push_back(problem.neighbours(job).empty() ? numbers.try_emplace(job, count).first->second
                                                      : count);
    if (kinship.back() == count) ++count;
  }
  return kinship;
}

std::vector<int> chains_of(const Problem& problem) {
  std::vector<JobIndex> before(problem.job_count(), no_job);
  std::vector<bool> continued(problem.job_count());
  // Those that have no choice go first, so that a job which also waits for another lane stays in its own.
  for (const bool has_a_choice : {false, true}) {
    for (const JobIndex job : problem.topological_order()) {
      const std::span<const JobIndex> firsts = problem.predecessors(job);
      const auto open = std::ranges::find_if(firsts, [&](JobIndex first) { return !continued[first]; });
      if (open == firsts.end() || (firsts.size() > 1) != has_a_choice) continue;
      continued[*open] = true;
      before[job] = *open;
    }
  }
  std::vector<int> chain = indices(problem.job_count());
  for (const JobIndex job : problem.topological_order()) {
    if (before[job] != no_job) chain[job] = chain[before[job]];
  }
  return chain;
}

}  // namespace chromasim
