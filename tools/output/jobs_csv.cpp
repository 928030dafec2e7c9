#include "tools/output/exports.hpp"

#include <fmt/format.h>

#include "core/support/containers.hpp"
#include "scenarios/text/csv_writer.hpp"
#include "tools/output/job_times.hpp"

namespace chromasim {
namespace {

CsvWriter batsim_table() {
  return CsvWriter({"job_id", "workload_name", "submission_time", "requested_number_of_resources",
                    "requested_time", "weight", "starting_time", "execution_time", "finish_time",
                    "waiting_time", "turnaround_time", "stretch", "running_time", "allocated_resources"});
}

void add_batsim_row(CsvWriter& csv, const Scenario& scenario, const Job& job, const JobTimes& times,
                    std::span<const MachineIndex> machines) {
  constexpr int columns_of_running = 8;
  const Units& units = scenario.problem.units();
  const auto& [arrival, start, finish, running, slices, ready] = times;
  csv.text(job.id).text(scenario.name).number(arrival).number(1).number(units.seconds(job.length));
  csv.number(static_cast<double>(job.weight) / static_cast<double>(units.weight_one));
  if (slices == 0) {
    for (int column = 0; column < columns_of_running; ++column) csv.text("");
  } else {
    csv.number(start).number(finish - start).number(finish).number(start - arrival).number(finish - arrival);
    csv.number(finish > start ? (finish - arrival) / (finish - start) : 1).number(running);
    csv.text(fmt::format("{}", fmt::join(machines, " ")));
  }
  csv.end_row();
}

}  // namespace

std::string jobs_csv(const Scenario& scenario, const Trace& trace) {
  const Problem& problem = scenario.problem;
  auto machines = Lists<MachineIndex>::gather(problem.job_count(), [&](auto add) {
    for (const TraceSlice& slice : trace.slices) add(slice.job, slice.machine);
  });
  machines.sort_each(std::less<>());
  machines.unique_each(std::equal_to<>());

  CsvWriter csv = batsim_table();
  const std::vector<JobTimes> times = job_times(problem, trace);
  for (JobIndex job = 0; job < problem.job_count(); ++job)
    add_batsim_row(csv, scenario, problem.job(job), times[job], machines[job]);
  return csv.take();
}

std::string slices_csv(const Scenario& scenario, const Trace& trace) {
  const Problem& problem = scenario.problem;
  std::vector<int> slices_so_far(problem.job_count());
  std::vector<double> waiting_since;
  for (const Job& job : problem.jobs()) waiting_since.push_back(problem.units().seconds(job.arrival));
  CsvWriter csv = batsim_table();
  for (const TraceSlice& slice : trace.slices) {
    Job part = problem.job(slice.job);
    part.id += fmt::format("#{}", ++slices_so_far[slice.job]);
    const JobTimes times{waiting_since[slice.job], slice.start, slice.end, slice.end - slice.start, 1};
    add_batsim_row(csv, scenario, part, times, std::span(&slice.machine, 1));
    waiting_since[slice.job] = slice.end;
  }
  return csv.take();
}

}  // namespace chromasim
