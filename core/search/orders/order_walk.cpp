#include "core/search/orders/order_walk.hpp"

#include <algorithm>

#include "core/model/score.hpp"
#include "core/planners/greedy.hpp"

namespace chromasim::search {
namespace {

// In typical costs. Moving a family delays all that follow it, so those temperatures also grow with the root
// of their number. Hotter forgets the start, and colder stays in its valley.
constexpr Cooling family_cooling{0.6, 0.06};
constexpr Cooling job_cooling{0.8, 0.08};
/// A walk with fewer tries at each place starts colder, since it could not settle again.
constexpr double tries_per_place_for_full_heat = 1500;

/// First fit also fills holes and preempts, and costs this much for each job.
constexpr Steps first_fit_steps_per_job = 400;
/// So the families are placed by it only where that is better by this share of the flow time, as in a job
/// shop.
constexpr double least_gain_from_holes = 0.12;

class OrderWalk {
 public:
  OrderWalk(const Analysis& analysis, Mover mover, const Schedule& start, Random& random)
      : analysis_(analysis),
        problem_(analysis.problem()),
        clock_(analysis),
        list_(analysis, mover, start, random) {
    if (mover == Mover::job) keep_machines_if_better(analysis, start, clock_, list_);
    places_by_first_fit_ = gains_by_first_fit(mover);
    begin_pass();
    energy_ = energy_from_front();
    best_ = list_.listing;
    best_energy_ = energy_;
  }

  int size() const { return list_.size(); }
  bool is_overdue() const { return energy_.overdue > 0; }

  Steps steps_for_a_try() const {
    if (places_by_first_fit_) return first_fit_steps_per_job * problem_.job_count();
    const Steps jobs_behind = Steps{size() - place_} * problem_.job_count() / size();
    return clock_.steps_per_state() + jobs_behind * clock_.steps_per_job();
  }

  /// Tries a move at the next place.
  Steps step(Thermostat& thermostat) {
    const Steps steps = steps_for_a_try();
    if (list_.make(place_, size()) > 0) judge_the_move(thermostat);
    run_place(front_, place_);
    ++place_;
    if (place_ == size()) begin_pass();
    return steps;
  }

  Schedule best_schedule() {
    list_.listing = best_;
    return places_by_first_fit_ ? by_first_fit() : timed(clock_, list_);
  }

 private:
  bool gains_by_first_fit(Mover mover) {
    if (!analysis_.speeds().empty()) return false;
    if (problem_.model() == Model::preemptive && analysis_.features().bundles) return true;
    if (mover == Mover::job) return false;
    const Cost by_clock = sum_completion(problem_, timed(clock_, list_));
    const auto gain = static_cast<double>(by_clock - sum_completion(problem_, by_first_fit()));
    return gain > least_gain_from_holes * static_cast<double>(by_clock - sum_arrival(problem_));
  }

  Schedule by_first_fit() const {
    std::vector<JobIndex> jobs;
    for (int place = 0; place < size(); ++place)
      jobs.insert(jobs.end(), list_.jobs_at(place).begin(), list_.jobs_at(place).end());
    return first_fit(analysis_, problem_.model(), jobs);
  }

  void run_place(OrderClock::State& state, int place) {
    for (const JobIndex job : list_.jobs_at(place)) clock_.run(state, job, list_.listing.machines[job]);
  }

  /// A neighbour would take an end behind the front for that of an earlier job.
  void forget_behind_the_front() {
    for (int place = place_; place < size() && clock_.has_edges(); ++place) {
      for (const JobIndex job : list_.jobs_at(place)) clock_.forget(job);
    }
  }

  void begin_pass() {
    place_ = 0;
    front_ = clock_.empty_state();
    forget_behind_the_front();
  }

  Energy energy_from_front() {
    if (places_by_first_fit_) {
      const Score score = score_of(problem_, by_first_fit());
      return {static_cast<double>(score.overdue), static_cast<double>(score.sum)};
    }
    scratch_ = front_;
    for (int place = place_; place < size(); ++place) run_place(scratch_, place);
    const Energy energy = clock_.energy_of(scratch_);
    forget_behind_the_front();
    return energy;
  }

  void judge_the_move(Thermostat& thermostat) {
    const Energy energy = energy_from_front();
    if (thermostat.rise(energy - energy_) > thermostat.threshold()) {
      list_.undo();
      return;
    }
    energy_ = energy;
    if (energy_ >= best_energy_) return;
    best_ = list_.listing;
    best_energy_ = energy_;
  }

  const Analysis& analysis_;
  const Problem& problem_;
  OrderClock clock_;
  ListMoves list_;
  bool places_by_first_fit_ = false;
  Energy energy_;
  JobList best_;
  Energy best_energy_;
  int place_ = 0;
  OrderClock::State front_;  // After the movers before `place_`.
  OrderClock::State scratch_;
};

}  // namespace

Schedule timed(OrderClock& clock, const ListMoves& list) {
  for (int place = 0; place < list.size(); ++place) {
    for (const JobIndex job : list.jobs_at(place)) clock.forget(job);
  }
  OrderClock::State state = clock.empty_state();
  Schedule schedule;
  for (int place = 0; place < list.size(); ++place) {
    for (const JobIndex job : list.jobs_at(place))
      schedule.push_back(clock.run(state, job, list.listing.machines[job]));
  }
  return schedule;
}

void keep_machines_if_better(const Analysis& analysis, const Schedule& start, OrderClock& clock,
                             ListMoves& list) {
  if (analysis.speeds().empty()) return;
  const Score by_clock = score_of(analysis.problem(), timed(clock, list));
  std::vector<MachineIndex>& machines = list.listing.machines;
  for (const Slice& slice : start) machines[slice.job] = slice.machine;
  if (by_clock <= score_of(analysis.problem(), timed(clock, list))) std::ranges::fill(machines, no_machine);
}

double mean_counted_weight(const Analysis& analysis) {
  const Problem& problem = analysis.problem();
  const std::int64_t counted = analysis.features().bundles
                                   ? problem.bundle_count()
                                   : std::ranges::count_if(problem.jobs(), &Job::weight);
  return ranking_weight(total_weight(problem)) / static_cast<double>(std::max<std::int64_t>(1, counted));
}

double typical_cost(const Analysis& analysis, const Schedule& schedule) {
  double busy = 0;
  for (const Slice& slice : schedule) busy += static_cast<double>(slice.end - slice.start);
  return mean_counted_weight(analysis) * busy / analysis.problem().job_count();
}

Schedule anneal_order(const Analysis& analysis, Mover mover, const Schedule& start, double heat,
                      Random& random, Budget& budget) {
  OrderWalk walk(analysis, mover, start, random);
  const double steps_for_full_heat =
      tries_per_place_for_full_heat * static_cast<double>(walk.steps_for_a_try());
  const double scale =
      heat * typical_cost(analysis, start) * affordable_heat(budget, walk.size(), steps_for_full_heat);
  const Cooling cooling = mover == Mover::family ? family_cooling.scaled(scale * std::sqrt(walk.size()))
                                                 : job_cooling.scaled(scale);
  Thermostat thermostat(random, mean_counted_weight(analysis));
  anneal_by_steps(thermostat, cooling, budget, walk);
  return walk.best_schedule();
}

Schedule retimed(const Analysis& analysis, const Schedule& schedule) {
  OrderClock clock(analysis);
  OrderClock::State state = clock.empty_state();
  Schedule slices;
  for (const JobIndex job : jobs_as_scheduled(analysis.problem(), schedule))
    slices.push_back(
        clock.run(state, job, analysis.speeds().empty() ? no_machine : analysis.problem().job(job).machine));
  return slices;
}

}  // namespace chromasim::search
