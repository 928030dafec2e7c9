#include "scenarios/schedule_file.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "core/model/validation.hpp"
#include "core/support/text.hpp"
#include "scenarios/text/csv_writer.hpp"
#include "scenarios/text/name_index.hpp"
#include "scenarios/text/quantity.hpp"
#include "scenarios/yaml/record.hpp"

namespace chromasim {
namespace {

// Our files have nine decimals or 15 digits, whichever is fewer.
constexpr double rounding_of_decimals = 1e-9;
constexpr double rounding_of_digits = 1e-14;

struct WrittenSlice {
  Nanoseconds start = 0;
  Nanoseconds end = 0;
  JobIndex job = 0;
  MachineIndex machine = no_machine;
};

WrittenSlice read_slice(const Record& row, const NameIndex& jobs, NameIndex& machines) {
  const Field id = row.require("job");
  const std::optional<int> job = jobs.find(id.text);
  if (!job) id.where.fail(fmt::format("unknown job {}{}", in_quotes(id.text), jobs.hint_for(id.text)));
  WrittenSlice slice{
      .start = parse_time(row.require("start")), .end = parse_time(row.require("end")), .job = *job};
  if (slice.end <= slice.start)
    row.where().fail(fmt::format("the slice of {} does not end after it starts", in_quotes(id.text)));
  if (const std::optional<Field> machine = row.find("machine"))
    slice.machine = machines.add(machine->text).index;
  return slice;
}

std::variant<Schedule, Trace> exact_if_possible(const std::vector<WrittenSlice>& written, Nanoseconds tick) {
  const auto is_whole = [&](const WrittenSlice& slice) {
    return slice.start % tick == 0 && slice.end % tick == 0 && slice.end / tick <= never;
  };
  if (std::ranges::all_of(written, is_whole)) {
    Schedule schedule;
    for (const auto& [start, end, job, machine] : written) {
      schedule.push_back({job, static_cast<Ticks>(start / tick), static_cast<Ticks>(end / tick), machine});
    }
    return schedule;
  }
  Trace trace{.rounding = rounding_of_decimals};
  for (const auto& [start, end, job, machine] : written) {
    trace.slices.push_back({job, to_seconds(start), to_seconds(end), machine});
    trace.rounding = std::max(trace.rounding, rounding_of_digits * to_seconds(end));
  }
  return trace;
}

std::string machine_cell(const Problem& problem, MachineIndex machine) {
  return machine == no_machine ? "" : problem.machine_name(machine);
}

}  // namespace

ScheduleFile read_schedule_file(const std::filesystem::path& path, const Problem& problem) {
  NameIndex jobs;
  for (const Job& job : problem.jobs()) jobs.add(job.id);
  NameIndex machines;
  for (MachineIndex machine = 0; machine < problem.declared_machine_count(); ++machine)
    machines.add(problem.machine_name(machine));

  Reading reading;
  std::vector<WrittenSlice> written;
  Record::for_each_row(reading, reading.open_text(path), "slice", {"job", "start", "end", "machine"},
                       [&](const Record& row) { written.push_back(read_slice(row, jobs, machines)); });
  return {exact_if_possible(written, problem.units().tick_nanoseconds),
          problem.with_machine_labels(machines.take_names()), reading.warnings()};
}

std::string schedule_csv(const Problem& problem, const Schedule& schedule) {
  CsvWriter csv({"job", "start", "end", "machine"});
  for (const Slice& slice : schedule) {
    csv.text(problem.job(slice.job).id)
        .text(exact_seconds(Nanoseconds{slice.start} * problem.units().tick_nanoseconds))
        .text(exact_seconds(Nanoseconds{slice.end} * problem.units().tick_nanoseconds))
        .text(machine_cell(problem, slice.machine))
        .end_row();
  }
  return csv.take();
}

std::string trace_csv(const Problem& problem, const Trace& trace) {
  CsvWriter csv({"job", "start", "end", "machine"});
  for (const TraceSlice& slice : trace.slices) {
    csv.text(problem.job(slice.job).id)
        .number(slice.start)
        .number(slice.end)
        .text(machine_cell(problem, slice.machine))
        .end_row();
  }
  return csv.take();
}

}  // namespace chromasim
