#include "scenarios/schedule_file.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <cmath>
#include <cstring>

#include "core/model/validation.hpp"
#include "core/support/containers.hpp"
#include "core/support/text.hpp"
#include "scenarios/judge.hpp"
#include "scenarios/text/csv_writer.hpp"
#include "scenarios/text/name_index.hpp"
#include "scenarios/text/quantity.hpp"
#include "scenarios/yaml/record.hpp"

namespace chromasim {
namespace {

using verifier::Instant;
using verifier::Row;

// A rounded time has nine decimals or 15 digits, whichever is fewer. One with more decimals is as measured.
constexpr int rounded_decimals = 9;
constexpr double rounding_of_decimals = 1e-9;
constexpr double rounding_of_digits = 1e-14;

Instant instant_of(Nanoseconds time, const Units& units) {
  const Int128 ticks = time / units.tick_nanoseconds;
  if (time % units.tick_nanoseconds == 0 && ticks <= never)
    return verifier::exactly(static_cast<Ticks>(ticks));
  const double rounding = std::max(rounding_of_decimals, rounding_of_digits * to_seconds(time));
  return verifier::measured(static_cast<long double>(time) / one_second, units, rounding);
}

Instant read_instant(const Field& field, const Units& units) {
  const Nanoseconds time = parse_time(field);
  const std::size_t mark = field.text.find_first_of(".,");
  const bool is_plain =
      field.unit.empty() && field.text.find_first_not_of("0123456789.,") == std::string::npos;
  const bool has_every_digit =
      is_plain && mark != std::string::npos && field.text.size() > mark + 1 + rounded_decimals;
  if (has_every_digit && split_number(field).number.exponent < 0)
    return verifier::measured(parse_real(field), units);
  return instant_of(time, units);
}

/// `machine` is the number of its label in `labels`, for now.
Row read_row(const Record& record, const NameIndex& jobs, NameIndex& labels, const Units& units) {
  const Field id = record.require("job");
  const std::optional<int> job = jobs.find(id.text);
  if (!job) id.where.fail(fmt::format("unknown job {}{}", in_quotes(id.text), jobs.hint_for(id.text)));
  Row row{.start = read_instant(record.require("start"), units),
          .end = read_instant(record.require("end"), units),
          .job = *job};
  const bool may_be_too_short_to_show = row.end.ticks == row.start.ticks && row.end.slack > 0;
  if (row.end.ticks <= row.start.ticks && !may_be_too_short_to_show)
    record.where().fail(fmt::format("the slice of {} does not end after it starts", in_quotes(id.text)));
  if (const std::optional<Field> machine = record.find("machine"))
    row.machine = labels.add(machine->text).index;
  return row;
}

/// How many of the first machines differ from the rest, by a name, a pin or an outage.
int distinct_machine_count(const Scenario& scenario) {
  const Problem& problem = scenario.problem;
  const auto is_of_machine = [](const auto& outage) { return outage.of == Outage::Of::machine; };
  const bool has_outages = std::ranges::any_of(scenario.environment.outages, is_of_machine) ||
                           std::ranges::any_of(scenario.environment.recurring_outages, is_of_machine);
  return has_outages ? problem.machine_cap().value_or(problem.declared_machine_count())
                     : problem.declared_machine_count();
}

/// Turns the rows' labels into machines, and returns the machines' names. Labels that the scenario does not
/// know take the unnamed machines in natural order, whatever the order of the rows.
std::vector<std::string> place_labels(const NameIndex& labels, const Scenario& scenario,
                                      std::vector<Row>& rows, Reading& reading, Location file) {
  const Problem& problem = scenario.problem;
  std::vector<std::string> names;
  std::vector<MachineIndex> machine_of_label(labels.size(), no_machine);
  for (MachineIndex machine = 0, count = distinct_machine_count(scenario); machine < count; ++machine) {
    names.push_back(problem.machine_name(machine));
    if (const std::optional<int> label = labels.find(names.back())) machine_of_label[*label] = machine;
  }

  std::vector<int> unknown = indices(labels.size());
  std::erase_if(unknown, [&](int label) { return machine_of_label[label] != no_machine; });
  std::ranges::sort(unknown, [&](int a, int b) {
    return strverscmp(labels.names()[a].c_str(), labels.names()[b].c_str()) < 0;
  });
  MachineIndex next = problem.declared_machine_count();
  for (const int label : unknown) {
    const std::string& name = labels.names()[label];
    while (next < count_of(names) && labels.find(names[next])) ++next;
    if (next < count_of(names)) {
      reading.warn_once("labels", file,
                        fmt::format("the scenario has no machine {}, so it is taken for {}, with its outages",
                                    in_quotes(name), in_quotes(names[next])));
      names[next] = name;
    } else {
      names.push_back(name);
    }
    machine_of_label[label] = next;
  }
  for (Row& row : rows) {
    if (row.machine != no_machine) row.machine = machine_of_label[row.machine];
  }
  return names;
}

std::string machine_cell(const Problem& problem, MachineIndex machine) {
  return machine == no_machine ? "" : problem.machine_name(machine);
}

/// To its tick if it is on one but for floating-point error, and otherwise to the nanosecond.
Nanoseconds rounded_time(double seconds, const Units& units) {
  const Instant time = verifier::measured(seconds, units);
  const verifier::Moment nearest_tick = std::rint(time.ticks);
  if (std::abs(time.ticks - nearest_tick) <= time.slack)
    return static_cast<Nanoseconds>(nearest_tick) * units.tick_nanoseconds;
  return static_cast<Nanoseconds>(std::rint(static_cast<long double>(seconds) * 1e9L));
}

bool survives_rounding(const Scenario& scenario, const Trace& trace, const Verdict& verdict) {
  const Units& units = scenario.problem.units();
  std::vector<Row> rows;
  rows.reserve(trace.slices.size());
  for (const TraceSlice& slice : trace.slices) {
    const Nanoseconds start = rounded_time(slice.start, units);
    const Nanoseconds end = rounded_time(slice.end, units);
    if (end <= start) return false;
    rows.push_back({instant_of(start, units), instant_of(end, units), slice.job, slice.machine});
  }
  const Verdict rounded = judge_rows(scenario, std::move(rows)).verdict;
  return rounded.violation_count == verdict.violation_count &&
         rounded.mutual_exclusion == verdict.mutual_exclusion &&
         rounded.no_starvation == verdict.no_starvation;
}

/// It reads back as the same double, and has too many decimals to be taken for rounded.
std::string with_every_digit(double seconds) {
  constexpr std::size_t longest_double = 400;
  std::string text(longest_double, '\0');
  const char* end =
      std::to_chars(text.data(), text.data() + text.size(), seconds, std::chars_format::fixed).ptr;
  text.resize(end - text.data());
  if (text.find('.') == std::string::npos) text += '.';
  text.resize(std::max(text.size(), text.find('.') + 2 + rounded_decimals), '0');
  return text;
}

}  // namespace

Trace ScheduleFile::trace() const {
  const Units& units = problem.units();
  Trace trace;
  for (const Row& row : rows)
    trace.slices.push_back(
        {row.job, units.seconds(row.start.ticks), units.seconds(row.end.ticks), row.machine});
  return trace;
}

ScheduleFile read_schedule_file(const std::filesystem::path& path, const Scenario& scenario) {
  const Problem& problem = scenario.problem;
  NameIndex jobs;
  for (const Job& job : problem.jobs()) jobs.add(job.id);

  Reading reading;
  const SourceFile file = reading.open_text(path);
  NameIndex labels;
  std::vector<Row> rows;
  Record::for_each_row(reading, file, "slice", {"job", "start", "end", "machine"}, [&](const Record& record) {
    rows.push_back(read_row(record, jobs, labels, problem.units()));
  });
  std::vector<std::string> names = place_labels(labels, scenario, rows, reading, file.whole());
  return {std::move(rows), problem.with_machine_labels(std::move(names)), reading.warnings()};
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

std::string trace_csv(const Scenario& scenario, const Trace& trace, const Verdict& verdict) {
  const Problem& problem = scenario.problem;
  const bool is_rounded = survives_rounding(scenario, trace, verdict);
  const auto text_of = [&](double seconds) {
    return is_rounded ? exact_seconds(rounded_time(seconds, problem.units())) : with_every_digit(seconds);
  };
  CsvWriter csv({"job", "start", "end", "machine"});
  for (const TraceSlice& slice : trace.slices) {
    csv.text(problem.job(slice.job).id)
        .text(text_of(slice.start))
        .text(text_of(slice.end))
        .text(machine_cell(problem, slice.machine))
        .end_row();
  }
  return csv.take();
}

}  // namespace chromasim
