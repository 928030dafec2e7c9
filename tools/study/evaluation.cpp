#include "tools/study/evaluation.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "core/policies/plan.hpp"
#include "core/policies/policy_table.hpp"
#include "core/portfolio/auto.hpp"
#include "core/support/stopwatch.hpp"
#include "core/support/text.hpp"
#include "scenarios/details.hpp"
#include "scenarios/judge.hpp"
#include "scenarios/real_machines.hpp"
#include "sim/execution/simulate.hpp"
#include "sim/process/cancellation.hpp"

namespace chromasim {
namespace {

/// To assign it a machine, verify it and write it out, after planning.
constexpr double seconds_to_finish_a_job = 1e-6;

Outcome outcome_of(const Policy& policy) {
  return {.policy = policy.name(),
          .promise = policy.definition().promise,
          .followed_a_cycle = policy.definition().follows_a_cycle};
}

bool breaks_only_max_wait(const Verdict& verdict) {
  return std::ranges::all_of(verdict.violations,
                             [](const Violation& violation) { return violation.rule == Rule::max_wait; });
}

/// A plan that is valid neither at the machines' speeds nor at speed 1 is left as it is, for the verifier.
void plan_on_real_machines(const Scenario& scenario, const Policy& policy, const PlanOptions& planning,
                           Outcome& outcome) {
  const Analysis real = on_real_machines(scenario);
  const Problem& problem = scenario.problem;
  if (policy.definition().knows_speeds) {
    outcome.plan = plan_with_speeds(real.problem(), real.speeds(), policy, planning);
  } else {
    outcome.plan = plan(problem, policy, planning);
    const bool is_users = policy.definition().is_users;
    const bool keeps_its_times =
        is_users && breaks_only_max_wait(judge_plan_with_speeds(scenario, outcome.plan_in_seconds()));
    if (is_users && !keeps_its_times && !breaks_only_max_wait(verify(problem, outcome.plan->schedule)))
      return;
    const Ticks parts = problem.units().tick_nanoseconds / real.problem().units().tick_nanoseconds;
    outcome.plan = moved_to_real_machines(std::move(*outcome.plan), parts, real, keeps_its_times);
    if (!keeps_its_times)
      outcome.warnings.push_back(policy.name() +
                                 " takes all machines as alike, so its jobs go in its order to the machine "
                                 "that ends them first; auto knows the speeds");
  }
  outcome.planned = real.problem();
  outcome.knew_speeds = true;
}

/// Notes what a planner announces, and passes it on.
class ProgressLog {
 public:
  explicit ProgressLog(PlanOptions& options) : is_timed_(options.time_limit.has_value()) {
    options.on_progress = [this, theirs = options.on_progress](const Progress& progress) {
      note(progress);
      if (theirs) theirs(progress);
    };
  }

  /// Ends with the plan itself.
  void write_to(Outcome& outcome) {
    entries_.emplace_back(now(), Progress{outcome.plan->sum, outcome.plan->lower_bound});
    const auto in_seconds = [&](Cost cost) {
      return outcome.planned->units().weighted_seconds(static_cast<long double>(cost));
    };
    for (const auto& [at, progress] : entries_)
      outcome.milestones.push_back({at, in_seconds(progress.sum), in_seconds(progress.lower_bound)});
    outcome.milestones_are_timed = is_timed_;
  }

 private:
  double now() const { return is_timed_ ? watch_.seconds() : static_cast<double>(entries_.size()); }

  void note(const Progress& progress) {
    const Progress last = entries_.empty() ? Progress() : entries_.back().second;
    if (progress.sum != last.sum || progress.lower_bound != last.lower_bound)
      entries_.emplace_back(now(), progress);
  }

  bool is_timed_;
  Stopwatch watch_;
  std::vector<std::pair<double, Progress>> entries_;
};

Outcome make_plan(const Scenario& scenario, const Policy& policy, const Options& options) {
  PlanOptions planning = options.planning;
  planning.seed = scenario.seed;
  if (planning.interrupt == nullptr) planning.interrupt = options.cancel;
  if (planning.time_limit) {
    const double kept_back = seconds_to_finish_a_job * scenario.problem.job_count();
    planning.time_limit = std::max(0.0, *planning.time_limit - kept_back);
  }
  const Stopwatch watch;
  ProgressLog log(planning);
  Outcome outcome = outcome_of(policy);
  outcome.planned = scenario.problem;
  if (has_speeds(scenario.environment)) {
    plan_on_real_machines(scenario, policy, planning, outcome);
  } else {
    outcome.plan = plan(scenario.problem, policy, planning);
  }
  log.write_to(outcome);
  outcome.dispatch = options.dispatch;
  outcome.bound = bound_in_seconds(*outcome.planned, {outcome.plan->lower_bound, outcome.plan->bound_method});
  outcome.timing.plan = watch.seconds();
  throw_if_cancelled();
  if (planning.interrupt != nullptr && *planning.interrupt)
    outcome.plan->warnings.emplace_back("interrupted; this is the best schedule so far");
  if (options.observer != nullptr) options.observer->on_planned();
  return outcome;
}

/// Following a plan would mend overlaps and wrong lengths, and the run would pass for a planner that is
/// wrong.
void refuse_an_invalid_plan(const Scenario& scenario, const Outcome& outcome) {
  for (const Violation& violation : verify(scenario.problem, outcome.plan->schedule).violations) {
    if (violation.rule == Rule::max_wait) continue;
    throw PolicyError(
        fmt::format("{} planned a schedule that cannot be run: {}. `plan` lists all that is wrong",
                    outcome.policy, violation.message));
  }
}

using Facts = std::vector<std::string_view>;

Facts unplanned_in(const Scenario& scenario) {
  Facts facts;
  if (has_written_outages(scenario.environment)) facts.emplace_back("outages");
  return facts;
}

/// An outage can only hinder, so one that delayed nobody leaves a proof whole.
Facts unplanned_in_run(const Scenario& scenario, const Outcome& outcome) {
  const Environment& environment = scenario.environment;
  const bool has_outages = !environment.outages.empty() || !environment.recurring_outages.empty();
  Facts facts;
  if (!environment.work.empty()) facts.emplace_back("noise");
  if (has_outages && !outcome.kept_to_the_plan()) facts.emplace_back("outages");
  return facts;
}

void note_unplanned(Outcome& outcome, const Facts& facts) {
  outcome.unplanned = fmt::format("{}", fmt::join(facts, " and "));
  std::string& guarantee = outcome.plan->guarantee;
  if (!facts.empty() && !guarantee.starts_with("none"))
    guarantee = fmt::format("none with the {}; otherwise: {}", outcome.unplanned, guarantee);
}

/// With speeds, a proof is to within the rounding of durations to the nanosecond.
void close_a_gap_of_rounding(Outcome& outcome) {
  if (!outcome.knew_speeds || !outcome.is_optimal()) return;
  const Metrics& metrics = outcome.verdict.metrics;
  outcome.bound = Bound{metrics.sum_completion, metrics.mean_completion,
                        mean_flow_of_objective(*outcome.planned, metrics), outcome.bound->method};
}

void warn_of_a_blurred_clock(const Problem& problem, Outcome& outcome) {
  const Units& units = problem.units();
  for (const TraceSlice& slice : outcome.execution->trace.slices) {
    constexpr double clock_step = 0x1p-50;  // As a share of the time: SimGrid merges events this close.
    constexpr double steps_for_a_sound_figure = 10;
    const double length = units.seconds(problem.job(slice.job).length);
    if (length >= steps_for_a_sound_figure * clock_step * slice.end) continue;
    outcome.warnings.push_back(
        fmt::format("job {} is about as short as the simulation's clock can resolve at {:.0f} s, so figures "
                    "and checks are "
                    "blurred; start the arrivals nearer to 0, or use `plan`, which is exact",
                    in_quotes(problem.job(slice.job).id), slice.end));
    return;
  }
}

/// Whoever brings a SimGrid platform may expect SimGrid's figures.
void warn_of_equal_shares(const Scenario& scenario, Outcome& outcome) {
  const auto* lan = details_of<LanDetails>(scenario);
  if (lan == nullptr || lan->route_ends.empty()) return;
  const auto [least, most] = std::ranges::minmax(scenario.environment.network->routes, {}, &Route::latency);
  if (least.latency == most.latency) return;
  outcome.warnings.emplace_back(
      "sessions get equal shares of a link; SimGrid's own model gives more to those with less latency");
}

}  // namespace

PlanOptions bounding_options(const Options& options) {
  PlanOptions bounding = options.planning;
  if (bounding.interrupt == nullptr) bounding.interrupt = options.cancel;
  bounding.on_progress = nullptr;
  return bounding;
}

Outcome plan_scenario(const Scenario& scenario, const Policy& policy, const Options& options) {
  Outcome outcome = make_plan(scenario, policy, options);
  const Stopwatch watch;
  outcome.verdict = outcome.knew_speeds ? judge_plan_with_speeds(scenario, outcome.plan_in_seconds())
                                        : judge_plan(scenario, outcome.plan->schedule);
  note_unplanned(outcome, unplanned_in(scenario));
  close_a_gap_of_rounding(outcome);
  if (has_written_outages(scenario.environment))
    outcome.warnings.emplace_back(
        "planners do not know the outages, so the plan may run into one; `run` does not");
  outcome.timing.verify = watch.seconds();
  return outcome;
}

Outcome run_scenario(const Scenario& scenario, const Policy& policy, const Options& options) {
  const PolicyDefinition& definition = policy.definition();
  Outcome outcome = policy.is_planner() ? make_plan(scenario, policy, options) : outcome_of(policy);
  if (outcome.plan && definition.is_users && !outcome.knew_speeds) refuse_an_invalid_plan(scenario, outcome);

  Stopwatch watch;
  const Problem& problem = scenario.problem;
  if (outcome.plan) {
    outcome.execution =
        simulate(*outcome.planned, outcome.plan->schedule, scenario.environment, options.dispatch);
    // By the clock, a start that was rounded down comes that much too early.
    if (outcome.knew_speeds && options.dispatch == Dispatch::clock)
      outcome.execution->trace.rounding = outcome.planned->units().seconds(2);
  } else {
    const auto find_bound = [&] {
      const Analysis analysis = on_real_machines(scenario);
      const bool has_a_budget = options.planning.effort || options.planning.time_limit;
      const ProvenBound bound =
          has_a_budget ? strongest_bound(analysis, bounding_options(options)) : usual_bound(analysis);
      outcome.bound = bound_in_seconds(analysis.problem(), bound);
    };
    outcome.execution = simulate_online_while(find_bound, problem, policy, scenario.environment,
                                              {options.quantum, scenario.seed});
  }
  outcome.timing.simulate = watch.lap();

  outcome.verdict = judge_trace(scenario, outcome.execution->trace);
  if (outcome.plan) note_unplanned(outcome, unplanned_in_run(scenario, outcome));
  close_a_gap_of_rounding(outcome);
  warn_of_a_blurred_clock(problem, outcome);
  if (!definition.keeps_exclusion) warn_of_equal_shares(scenario, outcome);
  const bool passed_max_wait = !outcome.verdict.no_starvation && outcome.execution->stuck.empty();
  if (!outcome.plan && definition.keeps_max_wait && passed_max_wait)
    outcome.warnings.push_back(outcome.policy + " put max_wait first, but could not keep it");
  outcome.timing.verify = watch.lap();
  return outcome;
}

}  // namespace chromasim
