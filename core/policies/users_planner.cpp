#include "core/policies/users_planner.hpp"

#include <fmt/format.h>

#include "core/model/validation.hpp"
#include "core/planners/greedy.hpp"
#include "core/planners/job_order.hpp"
#include "core/support/text.hpp"

namespace chromasim {
namespace {

bool is_job_of(const Problem& problem, JobIndex job) {
  return job >= 0 && job < problem.job_count();
}

void check_slice(const std::string& name, const Problem& problem, const Slice& slice) {
  if (!is_job_of(problem, slice.job))
    throw PolicyError(
        fmt::format("{} planned job {}, but the jobs are 0 to {}", name, slice.job, problem.job_count() - 1));
  const auto refuse = [&](const std::string& how) {
    throw PolicyError(fmt::format("{} planned job {} {}", name, in_quotes(problem.job(slice.job).id), how));
  };
  if (slice.start < 0 || slice.end <= slice.start || slice.end > longest_horizon)
    refuse(fmt::format("from tick {} to tick {}; a slice starts at 0 or later, and ends after it starts",
                       slice.start, slice.end));
  const int machines = problem.machine_cap().value_or(problem.declared_machine_count() + problem.job_count());
  if (slice.machine < no_machine || slice.machine >= machines)
    refuse(fmt::format("on machine {}, but the machines are 0 to {}", slice.machine, machines - 1));
}

}  // namespace

Coloring run_users_planner(const std::string& name, const Planner& planner, const PlanRequest& request) {
  Schedule slices = planner(request.problem(), request.options());
  if (slices.empty()) throw PolicyError(name + " planned no job");
  for (const Slice& slice : slices) check_slice(name, request.problem(), slice);
  return {.slices = std::move(slices)};
}

Schedule place_in_order(const Problem& problem, std::span<const JobIndex> order) {
  std::vector<int> times_listed(problem.job_count());
  for (const JobIndex job : order) {
    if (!is_job_of(problem, job))
      throw PolicyError(
          fmt::format("the order has job {}, but the jobs are 0 to {}", job, problem.job_count() - 1));
    ++times_listed[job];
  }
  for (JobIndex job = 0; job < problem.job_count(); ++job) {
    if (times_listed[job] == 1) continue;
    throw PolicyError(fmt::format("the order has job {} {}; it must have every job once",
                                  in_quotes(problem.job(job).id), counted(times_listed[job], "time")));
  }
  const std::vector<JobIndex> jobs = respecting_after(problem, {order.begin(), order.end()});
  return first_fit(Analysis(problem), problem.model(), jobs);
}

}  // namespace chromasim
