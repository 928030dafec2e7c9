#include "tools/output/job_times.hpp"

#include <algorithm>

#include "tools/output/tracks.hpp"

namespace chromasim {

std::vector<JobTimes> job_times(const Problem& problem, const Trace& trace) {
  std::vector<JobTimes> jobs;
  for (const Job& job : problem.jobs()) jobs.push_back({.arrival = problem.units().seconds(job.arrival)});
  for (const TraceSlice& slice : trace.slices) {
    JobTimes& job = jobs[slice.job];
    job.start = job.slices++ == 0 ? slice.start : std::min(job.start, slice.start);
    job.finish = std::max(job.finish, slice.end);
    job.running += slice.end - slice.start;
  }
  for (JobIndex job = 0; job < problem.job_count(); ++job) {
    jobs[job].ready = jobs[job].arrival;
    for (const JobIndex first : problem.predecessors(job))
      jobs[job].ready = std::max(jobs[job].ready, jobs[first].finish);
  }
  return jobs;
}

Trace with_machines(Trace trace) {
  if (!std::ranges::is_sorted(trace.slices, {}, &TraceSlice::start))
    std::ranges::stable_sort(trace.slices, {}, &TraceSlice::start);
  MachineIndex first_spare = 0;
  for (const TraceSlice& slice : trace.slices) first_spare = std::max(first_spare, slice.machine + 1);
  Tracks spare;
  for (TraceSlice& slice : trace.slices) {
    if (slice.machine == no_machine) slice.machine = first_spare + spare.place(slice.start, slice.end);
  }
  return trace;
}

}  // namespace chromasim
