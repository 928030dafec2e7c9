#include "tools/output/exports.hpp"

#include <fmt/format.h>

#include "core/support/containers.hpp"
#include "scenarios/text/csv_writer.hpp"
#include "tools/output/job_times.hpp"

namespace chromasim {

std::string jobs_csv(const Scenario& scenario, const Trace& trace) {
  const Problem& problem = scenario.problem;
  auto machines = Lists<MachineIndex>::gather(problem.job_count(), [&](auto add) {
    for (const TraceSlice& slice : trace.slices) add(slice.job, slice.machine);
  });
  machines.sort_each(std::less<>());
  machines.unique_each(std::equal_to<>());

  CsvWriter csv({"job_id", "workload_name", "submission_time", "requested_number_of_resources",
                 "requested_time", "weight", "starting_time", "execution_time", "finish_time", "waiting_time",
                 "turnaround_time", "stretch", "running_time", "allocated_resources"});
  constexpr int columns_of_running = 8;
  const std::vector<JobTimes> times = job_times(problem, trace);
  for (JobIndex index = 0; index < problem.job_count(); ++index) {
    const Job& job = problem.job(index);
    const auto& [arrival, start, finish, running, slices] = times[index];
    csv.text(job.id)
        .text(scenario.name)
        .number(arrival)
        .number(1)
        .number(problem.units().seconds(job.length));
    csv.number(static_cast<double>(job.weight) / static_cast<double>(problem.units().weight_one));
    if (slices == 0) {
      for (int column = 0; column < columns_of_running; ++column) csv.text("");
    } else {
      csv.number(start)
          .number(finish - start)
          .number(finish)
          .number(start - arrival)
          .number(finish - arrival);
      csv.number(finish > start ? (finish - arrival) / (finish - start) : 1).number(running);
      csv.text(fmt::format("{}", fmt::join(machines[index], " ")));
    }
    csv.end_row();
  }
  return csv.take();
}

}  // namespace chromasim
