#include "core/bounds/speed_bound.hpp"

#include <algorithm>
#include <numeric>

#include "core/bounds/lower_bound.hpp"
#include "core/bounds/machine_bounds.hpp"
#include "core/model/subproblem.hpp"

namespace chromasim {
namespace {

/// Rounds down by more than the floating point can have rounded up.
Cost safely_floored(long double value) {
  return static_cast<Cost>(value * (1 - 0x1p-50L));
}

/// All machines as one, with the sum of their speeds. That one can imitate any schedule of theirs.
Cost on_one_fast_machine(const Problem& problem, const Speeds& speeds) {
  const long double total_speed = std::accumulate(speeds.begin(), speeds.end(), 0.0L);
  std::vector<Task> tasks;
  for (const Job& job : problem.jobs()) {
    const auto length = static_cast<Ticks>(safely_floored(job.length / total_speed));
    if (length > 0) tasks.push_back({job.arrival, length, job.weight});
  }
  return MachineBounds().on_one_machine(tasks);
}

/// Without preemption, the job that is k-th from the end on a machine of speed s adds k / s times its length
/// to the sum. So the longest jobs take the least of those factors (Horowitz and Sahni). It is exact if
/// nothing but the machines is in the way.
Cost by_places_from_the_end(const Problem& problem, const Speeds& speeds) {
  std::vector<Ticks> lengths;
  for (const Job& job : problem.jobs()) lengths.push_back(job.length);
  std::ranges::sort(lengths, std::greater<>());
  MinHeap<std::pair<long double, MachineIndex>> factors;
  std::vector<int> places(speeds.size(), 1);
  for (MachineIndex machine = 0; machine < count_of(speeds); ++machine)
    factors.emplace(1.0L / speeds[machine], machine);

  Cost sum = 0;
  for (const Ticks length : lengths) {
    const MachineIndex machine = factors.top().second;
    factors.pop();
    sum += Cost{places[machine]} * duration_at(length, speeds[machine]);
    ++places[machine];
    factors.emplace(static_cast<long double>(places[machine]) / speeds[machine], machine);
  }
  const Ticks first_arrival = std::ranges::min(problem.jobs(), {}, &Job::arrival).arrival;
  const Weight lightest = std::ranges::min(problem.jobs(), {}, &Job::weight).weight;
  return lightest * (sum + Cost{first_arrival} * problem.job_count());
}

}  // namespace

bool has_fixed_durations(const Analysis& analysis) {
  const Speeds& speeds = analysis.speeds();
  const auto is_pinned = [](const Job& job) { return job.machine != no_machine; };
  const bool are_alike = std::ranges::count(speeds, speeds.front()) == std::ssize(speeds);
  return are_alike || std::ranges::all_of(analysis.problem().jobs(), is_pinned);
}

Problem at_best_speeds(const Analysis& analysis) {
  const Problem& problem = analysis.problem();
  const Speeds& speeds = analysis.speeds();
  const double fastest = std::ranges::max(speeds);
  ProblemSpec spec = spec_of_jobs(problem, indices(problem.job_count()));
  spec.machine_cap = analysis.features().cap;
  for (JobIndex job = 0; job < problem.job_count(); ++job) {
    const MachineIndex pin = problem.job(job).machine;
    spec.jobs[job].length = duration_at(spec.jobs[job].length, pin != no_machine ? speeds[pin] : fastest);
  }
  return Problem(std::move(spec));
}

Cost bound_with_speeds(const Analysis& analysis, Budget& budget) {
  const Problem& problem = analysis.problem();
  const Cost allowance = rounding_allowance(problem, analysis.speeds());
  Cost bound = quick_bound(Analysis(at_best_speeds(analysis)), budget).sum - allowance;
  if (analysis.features().bundles) return bound;
  bound = std::max(bound, on_one_fast_machine(problem, analysis.speeds()));
  if (problem.model() == Model::preemptive) return bound;
  return std::max(bound, by_places_from_the_end(problem, analysis.speeds()) - allowance);
}

}  // namespace chromasim
