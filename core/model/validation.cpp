#include "core/model/validation.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "core/support/containers.hpp"
#include "core/support/text.hpp"

namespace chromasim {
namespace {

constexpr Weight heaviest_total = Weight{1} << 60;
constexpr int highest_machine_number = 10'000'000;
constexpr std::size_t longest_cycle_shown = 8;

void require(bool holds, const char* cause) {
  if (!holds) throw ProblemError(no_job, cause);
}

void check_jobs(const ProblemSpec& spec) {
  Cost total_weight = 0;
  for (JobIndex index = 0; index < count_of(spec.jobs); ++index) {
    const Job& job = spec.jobs[index];
    const auto require_of_job = [&](bool holds, const char* cause) {
      if (!holds) throw ProblemError(index, fmt::format("job {} {}", in_quotes(job.id), cause));
    };
    total_weight += job.weight;
    require_of_job(job.length > 0, "needs a positive length");
    require_of_job(job.arrival >= 0, "arrives before time 0");
    require_of_job(job.weight >= 0, "has a negative weight");
    require_of_job(total_weight <= heaviest_total, "makes the total weight too large to count");
    require_of_job(job.machine >= no_machine && job.machine < highest_machine_number &&
                       job.machine < spec.machine_cap.value_or(highest_machine_number),
                   "is pinned to a machine that does not exist");
  }
}

void check_pins(const ProblemSpec& spec) {
  const auto is_pinned = [](const Job& job) { return job.machine != no_machine; };
  const auto pinned = std::ranges::find_if(spec.jobs, is_pinned);
  const auto loose = std::ranges::find_if_not(spec.jobs, is_pinned);
  if (!spec.machine_cap || pinned == spec.jobs.end() || loose == spec.jobs.end()) return;
  throw ProblemError(static_cast<JobIndex>(loose - spec.jobs.begin()),
                     fmt::format("job {} has no machine but {} has one; with a limited number of machines, "
                                 "pin all jobs or none",
                                 in_quotes(loose->id), in_quotes(pinned->id)));
}

void check_relations(const ProblemSpec& spec) {
  const auto is_job = [&](JobIndex job) { return job >= 0 && job < count_of(spec.jobs); };
  for (const auto& [a, b] : spec.conflicts) {
    require(is_job(a) && is_job(b), "a conflict names a job that does not exist");
    if (a == b) {
      throw ProblemError(a, fmt::format("job {} cannot conflict with itself", in_quotes(spec.jobs[a].id)));
    }
  }
  for (const auto& [first, then] : spec.after) {
    require(is_job(first) && is_job(then), "'after' names a job that does not exist");
  }
  require(spec.bundle_of_job.size() <= spec.jobs.size(), "more jobs have a bundle than there are jobs");
  for (const BundleIndex bundle : spec.bundle_of_job)
    require(bundle >= no_bundle && bundle < count_of(spec.bundle_names),
            "a job names a bundle that does not exist");
  for (const Claim& claim : spec.claims) {
    require(is_job(claim.job) && claim.resource >= 0 && claim.resource < count_of(spec.resources) &&
                claim.group >= exclusive,
            "a claim names a job, resource or group that does not exist");
  }
}

/// Every job that is still `waiting` waits for another such job, so walking back must close a cycle.
[[noreturn]] void report_cycle(std::span<const Job> jobs, const Lists<JobIndex>& predecessors,
                               const std::vector<int>& waiting) {
  const auto step_back = [&](JobIndex job) {
    return *std::ranges::find_if(predecessors[job], [&](JobIndex other) { return waiting[other] > 0; });
  };
  auto start = static_cast<JobIndex>(std::ranges::max_element(waiting) - waiting.begin());
  for (std::vector<bool> seen(jobs.size()); !seen[start]; start = step_back(start)) seen[start] = true;

  std::vector<std::string> names{in_quotes(jobs[start].id)};
  JobIndex job = step_back(start);
  for (; job != start && names.size() < longest_cycle_shown; job = step_back(job)) {
    names.push_back(in_quotes(jobs[job].id));
  }
  if (job != start) names.emplace_back("...");
  names.push_back(names.front());
  throw ProblemError(start,
                     fmt::format("jobs wait for each other in a cycle: {}", fmt::join(names, " after ")));
}

}  // namespace

void check_ranges(const ProblemSpec& spec) {
  require(!spec.jobs.empty(), "there are no jobs");
  require(spec.machine_cap.value_or(1) > 0, "there must be at least one machine");
  require(!spec.machine_cap || count_of(spec.machine_names) <= *spec.machine_cap,
          "there are more machine names than machines");
  require(spec.max_wait.value_or(0) >= 0, "max_wait cannot be negative");
  require(spec.units.tick_nanoseconds > 0 && spec.units.weight_one > 0, "units must be positive");
  for (const Resource& resource : spec.resources) {
    require(resource.handover >= 0 && resource.handover <= longest_horizon, "a handover is out of range");
  }
  check_jobs(spec);
  check_pins(spec);
  check_relations(spec);
}

Ticks checked_horizon(const ProblemSpec& spec) {
  std::vector<Ticks> handovers(spec.jobs.size());
  for (const Claim& claim : spec.claims) {
    handovers[claim.job] = std::max(handovers[claim.job], spec.resources[claim.resource].handover);
  }
  Cost work = 0;
  Ticks last_arrival = 0;
  for (JobIndex job = 0; job < count_of(spec.jobs); ++job) {
    work += Cost{spec.jobs[job].length} + handovers[job];
    last_arrival = std::max(last_arrival, spec.jobs[job].arrival);
    if (work + last_arrival > longest_horizon) {
      throw ProblemError(job, fmt::format("with job {} the total time passes the limit of 2^60 ticks; "
                                          "set a coarser 'tick'",
                                          in_quotes(spec.jobs[job].id)));
    }
  }
  return static_cast<Ticks>(work + last_arrival);
}

std::vector<JobIndex> checked_topological_order(std::span<const Job> jobs,
                                                const Lists<JobIndex>& predecessors,
                                                const Lists<JobIndex>& successors) {
  std::vector<int> waiting(jobs.size());
  std::vector<JobIndex> order;
  order.reserve(jobs.size());
  for (JobIndex job = 0; job < count_of(jobs); ++job) {
    waiting[job] = count_of(predecessors[job]);
    if (waiting[job] == 0) order.push_back(job);
  }
  for (std::size_t next = 0; next < order.size(); ++next) {
    for (const JobIndex successor : successors[order[next]]) {
      if (--waiting[successor] == 0) order.push_back(successor);
    }
  }
  if (order.size() < jobs.size()) report_cycle(jobs, predecessors, waiting);
  return order;
}

}  // namespace chromasim
