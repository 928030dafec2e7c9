#include <algorithm>
#include <cmath>

#include "core/verifier/audit.hpp"

namespace chromasim::verifier {
namespace {

/// Removes floating-point dust, so that a run that keeps to its plan reports the plan's very figures.
Moment on_tick(Moment moment, Moment tolerance) {
  const Moment whole = std::rint(moment);
  return std::abs(moment - whole) <= tolerance ? whole : moment;
}

using WeightedWait = std::pair<double, Weight>;

/// The least wait that covers `share` of the weight. Halving the candidates finds it without a sort.
double weighted_quantile(std::vector<WeightedWait> waits, Moment total_weight, Moment share) {
  std::span<WeightedWait> candidates = waits;
  Moment covered_below = 0;
  while (candidates.size() > 1) {
    const std::size_t half = candidates.size() / 2;
    std::ranges::nth_element(candidates, candidates.begin() + static_cast<std::ptrdiff_t>(half), {},
                             &WeightedWait::first);
    Moment covered = covered_below;
    for (const auto& [wait, weight] : candidates.first(half)) covered += weight;
    if (covered >= share * total_weight) {
      candidates = candidates.first(half);
    } else {
      candidates = candidates.subspan(half);
      covered_below = covered;
    }
  }
  return candidates.front().first;
}

/// Of one job that ran.
struct Span {
  Moment arrival = 0;
  Moment completion = 0;
};

Span span_of(const Audit& audit, JobIndex job) {
  const Ticks rounded_arrival = audit.problem().job(job).arrival;
  // Somebody else's schedule may use an arrival as it was written, before it was rounded up.
  const bool starts_sooner = is_before(audit.stints_of(job).front().start, exactly(rounded_arrival));
  const Instant end = audit.completion(job);
  return {starts_sooner ? audit.arrival(job).ticks : rounded_arrival, on_tick(end.ticks, 2 * end.slack)};
}

/// A bundle of which a job never ran counts in neither figure.
void measure_bundles(const Audit& audit, Metrics& metrics) {
  const Problem& problem = audit.problem();
  Moment weight = 0;
  Moment sum_of_completions = 0;
  Moment sum_of_flows = 0;
  for (BundleIndex index = 0; index < problem.bundle_count(); ++index) {
    const auto never_ran = [&](JobIndex job) { return audit.stints_of(job).empty(); };
    if (std::ranges::any_of(problem.jobs_of(index), never_ran)) continue;
    Span whole = span_of(audit, problem.jobs_of(index).front());
    for (const JobIndex job : problem.jobs_of(index)) {
      const Span span = span_of(audit, job);
      whole = {std::min(whole.arrival, span.arrival), std::max(whole.completion, span.completion)};
    }
    const Bundle& bundle = problem.bundle(index);
    weight += bundle.weight;
    sum_of_completions += bundle.weight * whole.completion;
    sum_of_flows += bundle.weight * (whole.completion - whole.arrival);
  }
  if (weight > 0) metrics.mean_bundle_flow = audit.seconds(sum_of_flows / weight);
  if (problem.objective() == Objective::bundles)
    metrics.sum_completion = problem.units().weighted_seconds(sum_of_completions);
}

}  // namespace

Metrics measure(const Audit& audit) {
  const Problem& problem = audit.problem();
  Moment weight = 0;
  Moment sum_of_completions = 0;
  Moment sum_of_flows = 0;
  Moment sum_of_waits = 0;
  Moment busy = 0;
  Metrics metrics;
  std::vector<WeightedWait> waits;
  waits.reserve(problem.job_count());
  for (JobIndex index = 0; index < problem.job_count(); ++index) {
    const std::span<const Stint> stints = audit.stints_of(index);
    if (stints.empty()) continue;
    const Job& job = problem.job(index);
    const Instant end = audit.completion(index);
    const Amount running = audit.running_time(index);
    const auto [arrival, completion] = span_of(audit, index);
    const Moment wait = std::max<Moment>(0, on_tick(end.ticks - arrival - running.ticks, running.slack));
    weight += job.weight;
    sum_of_completions += job.weight * completion;
    sum_of_flows += job.weight * (completion - arrival);
    sum_of_waits += job.weight * wait;
    busy += completion - arrival - wait;
    waits.emplace_back(audit.seconds(wait), job.weight);
    metrics.longest_wait = std::max(metrics.longest_wait, waits.back().first);
    metrics.makespan = std::max(metrics.makespan, audit.seconds(completion));
    for (std::size_t next = 1; next < stints.size(); ++next) {
      const Stint& previous = stints[next - 1];
      if (!previous.lost && is_before(previous.end, stints[next].start)) ++metrics.preemptions;
    }
  }
  if (waits.empty()) return metrics;

  metrics.peak_running = std::ranges::max(audit.stints().running_counts());
  metrics.sum_completion = problem.units().weighted_seconds(sum_of_completions);
  measure_bundles(audit, metrics);
  weight = std::max<Moment>(weight, 1);  // If only jobs of weight 0 ran, the means are 0.
  metrics.mean_completion = audit.seconds(sum_of_completions / weight);
  metrics.mean_flow = audit.seconds(sum_of_flows / weight);
  metrics.mean_wait = audit.seconds(sum_of_waits / weight);
  metrics.p95_wait = weighted_quantile(std::move(waits), weight, 0.95L);
  const double capacity = metrics.makespan * problem.machine_cap().value_or(metrics.peak_running);
  metrics.utilisation = capacity > 0 ? audit.seconds(busy) / capacity : 0;
  return metrics;
}

}  // namespace chromasim::verifier
