#include "scenarios/judge.hpp"

#include <algorithm>
#include <cmath>

#include "core/support/text.hpp"
#include "scenarios/details.hpp"
#include "sim/execution/recurrence.hpp"

namespace chromasim {
namespace {

using verifier::Circumstances;
using verifier::Downtime;
using verifier::Instant;
using verifier::Row;

Circumstances as_planned(const Scenario& scenario) {
  return {.as_written = scenario.details ? &scenario.details->as_written : nullptr};
}

/// A time on a tick was written so, and is exact.
Instant time_of_outage(double seconds, const Units& units) {
  if (std::isinf(seconds)) return {seconds};
  const long double nearest_tick = std::rint(units.ticks(seconds));
  return units.seconds(nearest_tick) == seconds ? Instant{nearest_tick} : verifier::measured(seconds, units);
}

Downtime& downtime_of(const Outage& outage, const Scenario& scenario, Circumstances& circumstances) {
  const bool of_link = outage.of == Outage::Of::link;
  Downtime& downtime = (of_link ? circumstances.link_outages : circumstances.machine_outages)[outage.index];
  if (downtime.name.empty()) {
    downtime.name = of_link ? "link " + in_quotes(scenario.environment.network->links[outage.index].name)
                            : "machine " + in_quotes(scenario.problem.machine_name(outage.index));
  }
  return downtime;
}

void add_outages_met_by(std::span<const Row> rows, const Scenario& scenario, Circumstances& circumstances) {
  const Environment& environment = scenario.environment;
  const Units& units = scenario.problem.units();
  verifier::Moment last = 0;
  for (const Row& row : rows) last = std::max(last, row.end.ticks + row.end.slack);

  std::vector<Outage> outages = outages_until(environment, units.seconds(last));
  for (const Outage& outage : joined_outages(outages))
    downtime_of(outage, scenario, circumstances).starts.push_back(time_of_outage(outage.start, units));
  std::erase_if(outages, [](const Outage& outage) { return outage.is_random; });
  for (const Outage& outage : joined_outages(outages)) {
    const verifier::Spell spell{time_of_outage(outage.start, units), time_of_outage(outage.end, units)};
    downtime_of(outage, scenario, circumstances).written.push_back(spell);
  }
  circumstances.links_of = [&network = environment.network](JobIndex job) -> std::span<const int> {
    return network->routes[network->route_of_job[job]].links;
  };
}

Circumstances as_executed(const Scenario& scenario, std::span<const Row> rows) {
  Circumstances circumstances = as_planned(scenario);
  circumstances.work = scenario.environment.work;
  if (has_speeds(scenario.environment)) circumstances.speeds = scenario.environment.speeds;
  add_outages_met_by(rows, scenario, circumstances);
  return circumstances;
}

}  // namespace

bool has_speeds(const Environment& environment) {
  return !environment.network &&
         std::ranges::any_of(environment.speeds, [](double speed) { return speed != 1; });
}

bool has_written_outages(const Environment& environment) {
  return !std::ranges::all_of(environment.outages, &Outage::is_random);
}

Verdict judge_plan(const Scenario& scenario, const Schedule& schedule) {
  return verify_rows(scenario.problem, verifier::rows_of(schedule), as_planned(scenario));
}

Verdict judge_plan_with_speeds(const Scenario& scenario, const Trace& plan) {
  Circumstances circumstances = as_planned(scenario);
  circumstances.speeds = scenario.environment.speeds;
  return verify_rows(scenario.problem, verifier::rows_of(plan, scenario.problem.units()), circumstances);
}

Verdict judge_trace(const Scenario& scenario, const Trace& trace) {
  std::vector<Row> rows = verifier::rows_of(trace, scenario.problem.units());
  const Circumstances circumstances = as_executed(scenario, rows);
  return verify_rows(scenario.problem, std::move(rows), circumstances);
}

FileVerdict judge_rows(const Scenario& scenario, std::vector<Row> rows) {
  const Problem& problem = scenario.problem;
  const Circumstances executed = as_executed(scenario, rows);
  if (executed.work.empty() && executed.speeds.empty())
    return {verify_rows(problem, std::move(rows), executed)};

  // Even on the finest tick, a duration at another speed is rounded.
  if (!executed.speeds.empty() && problem.units().tick_nanoseconds == 1) {
    for (Row& row : rows) {
      for (Instant* time : {&row.start, &row.end}) time->slack = std::max(time->slack, 0.5L);
    }
  }
  const int misfits = count_misfits(problem, rows, executed);
  if (misfits == 0) return {verify_rows(problem, std::move(rows), executed)};

  Circumstances planned = executed;
  planned.work = {};
  if (!executed.work.empty() && count_misfits(problem, rows, planned) < misfits)
    return {verify_rows(problem, std::move(rows), planned),
            {"the slices fit the planned lengths better, so they are judged as a plan, without the "
             "scenario's noise"}};

  planned.speeds = {};
  std::vector<std::string> warnings;
  if (!executed.speeds.empty() && count_misfits(problem, rows, planned) < misfits)
    warnings.emplace_back(
        "the slices seem to leave out the machines' speeds: a job lasts its length ÷ its machine's speed");
  return {verify_rows(problem, std::move(rows), executed), std::move(warnings)};
}

}  // namespace chromasim
