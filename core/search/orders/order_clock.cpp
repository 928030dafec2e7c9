#include "core/search/orders/order_clock.hpp"

#include <algorithm>

#include "core/model/handovers.hpp"
#include "core/model/validation.hpp"

namespace chromasim::search {
namespace {

/// Most moves leave every bundle's last job where it was. This share of a bundle's weight, spread over its
/// jobs, prefers the moves that make room for a later gain.
constexpr double weight_of_tie_breaking = 0.01;

double steering_weight(const Problem& problem, JobIndex job) {
  if (problem.objective() == Objective::jobs) return static_cast<double>(problem.job(job).weight);
  const BundleIndex bundle = problem.bundle_of(job);
  return weight_of_tie_breaking * static_cast<double>(problem.bundle(bundle).weight) /
         count_of(problem.jobs_of(bundle));
}

}  // namespace

OrderClock::OrderClock(const Analysis& analysis)
    : problem_(analysis.problem()),
      speeds_(analysis.speeds()),
      has_speeds_(!speeds_.empty()),
      in_rounds_(problem_.model() == Model::co_scheduling),
      has_edges_(problem_.edge_count() > 0),
      max_wait_(problem_.max_wait().value_or(never)),
      ends_(problem_.job_count()) {
  if (!has_speeds_) speeds_.assign(analysis.features().cap.value_or(0), 1);
  for (const double speed : speeds_) slownesses_.push_back(1 / speed);
  for (JobIndex index = 0; index < problem_.job_count(); ++index) {
    const Job& job = problem_.job(index);
    entries_.push_back(
        {job.arrival, job.length, steering_weight(problem_, index), count_of(awaited_), count_of(needs_)});
    for (const JobIndex first : problem_.predecessors(index)) awaited_.push_back(first);
    for (const JobIndex neighbour : problem_.neighbours(index)) awaited_.push_back(neighbour);
    for (const Claim& claim : problem_.claims_of(index))
      needs_.push_back({claim.resource, side_of(claim), problem_.resource(claim.resource).handover});
  }
  entries_.push_back({.first_awaited = count_of(awaited_), .first_need = count_of(needs_)});

  constexpr Steps steps_for_any_job = 7;
  constexpr Steps steps_for_a_duration = 12;
  const Steps for_relations = (std::ssize(awaited_) + 2 * std::ssize(needs_)) / problem_.job_count();
  steps_per_job_ =
      steps_for_any_job + for_relations + 2 * std::ssize(speeds_) + (has_speeds_ ? steps_for_a_duration : 0);
}

OrderClock::State OrderClock::empty_state() const {
  return {.holdings = std::vector<Holding>(problem_.resource_count()),
          .machines = std::vector<Ticks>(speeds_.size())};
}

Steps OrderClock::steps_per_state() const {
  constexpr Steps steps_for_any_state = 40;
  const Steps for_bundles = problem_.objective() == Objective::bundles ? problem_.job_count() : 0;
  return steps_for_any_state + problem_.resource_count() / 2 + for_bundles;
}

/// Among those that tie, the one that has been idle for the shortest time, which keeps the others' room.
MachineIndex OrderClock::first_to_end(const State& state, Ticks ready, Ticks length) const {
  MachineIndex best = no_machine;
  double best_end = HUGE_VAL;
  for (MachineIndex machine = 0; machine < count_of(speeds_); ++machine) {
    const Ticks free = state.machines[machine];
    if (in_rounds_ && free > ready) continue;
    const double end =
        static_cast<double>(std::max(free, ready)) + static_cast<double>(length) * slownesses_[machine];
    if (end > best_end || (end == best_end && free <= state.machines[best])) continue;
    best = machine;
    best_end = end;
  }
  return best;
}

/// The job joins the last round if it could have started with it, and otherwise opens the next.
Ticks OrderClock::start_in_rounds(State& state, Ticks ready, MachineIndex wanted) const {
  const auto is_free = [&](Ticks free) { return free <= state.round_start; };
  const bool has_a_machine =
      state.machines.empty() ||
      (wanted == no_machine ? std::ranges::any_of(state.machines, is_free) : is_free(state.machines[wanted]));
  if (ready > state.round_start || !has_a_machine) state.round_start = std::max(ready, state.round_end);
  return state.round_start;
}

Energy OrderClock::energy_of(const State& state) const {
  Energy energy = state.energy;
  if (problem_.objective() == Objective::jobs) return energy;
  for (BundleIndex bundle = 0; bundle < problem_.bundle_count(); ++bundle) {
    Ticks completion = 0;
    for (const JobIndex job : problem_.jobs_of(bundle)) completion = std::max(completion, ends_[job]);
    energy.sum += static_cast<double>(problem_.bundle(bundle).weight) * static_cast<double>(completion);
  }
  return energy;
}

}  // namespace chromasim::search
