#include "core/search/orders/all_orders.hpp"

#include <algorithm>

#include "core/model/score.hpp"
#include "core/search/orders/order_clock.hpp"

namespace chromasim {
namespace {

/// More have no chance within a minute.
constexpr int most_jobs_in_all_orders = 11;
constexpr Steps steps_per_list_node = 250;

class AllOrders {
 public:
  AllOrders(const Analysis& analysis, std::optional<Cost> to_beat, Budget& budget)
      : problem_(analysis.problem()),
        speeds_(analysis.speeds()),
        clock_(analysis),
        to_beat_(to_beat),
        budget_(budget),
        ends_(problem_.job_count()) {
    const double fastest = speeds_.empty() ? 1 : std::ranges::max(speeds_);
    for (const Job& job : problem_.jobs()) least_durations_.push_back(duration_at(job.length, fastest));
  }

  ExhaustiveSearch run() {
    const bool complete = extend(clock_.empty_state());
    return {std::move(best_), complete};
  }

 private:
  bool has_run(JobIndex job) const { return ends_[job] > 0; }

  /// No job that is left can start before the last one listed.
  Cost least_sum() const {
    const Ticks now = listed_.empty() ? 0 : listed_.back().start;
    std::vector<Ticks> ends = ends_;
    for (JobIndex job = 0; job < problem_.job_count(); ++job) {
      if (!has_run(job)) ends[job] = std::max(now, problem_.job(job).arrival) + least_durations_[job];
    }
    return sum_of(problem_, ends);
  }

  /// Of machines that are alike and free at the same time, only the first.
  std::vector<MachineIndex> choices_of_machine(const search::OrderClock::State& state) const {
    if (speeds_.empty()) return {no_machine};
    std::vector<MachineIndex> choices;
    for (MachineIndex machine = 0; machine < count_of(speeds_); ++machine) {
      const auto is_twin = [&](MachineIndex other) {
        return speeds_[other] == speeds_[machine] && state.machines[other] == state.machines[machine];
      };
      if (std::ranges::none_of(choices, is_twin)) choices.push_back(machine);
    }
    return choices;
  }

  /// False if the budget ended.
  bool extend(const search::OrderClock::State& state) {
    const Cost least = least_sum();
    if (state.energy.overdue > 0 || (to_beat_ && least >= *to_beat_)) return true;
    if (count_of(listed_) == problem_.job_count()) {
      best_ = listed_;
      to_beat_ = least;
      return true;
    }
    for (const MachineIndex machine : choices_of_machine(state)) {
      for (JobIndex job = 0; job < problem_.job_count(); ++job) {
        const auto is_done = [&](JobIndex first) { return has_run(first); };
        if (has_run(job) || !std::ranges::all_of(problem_.predecessors(job), is_done)) continue;
        if (!budget_.spend(steps_per_list_node) || !extend_by(state, job, machine)) return false;
      }
    }
    return true;
  }

  bool extend_by(search::OrderClock::State state, JobIndex job, MachineIndex machine) {
    const Slice slice = clock_.run(state, job, machine);
    bool has_budget = true;
    if (listed_.empty() || slice.start >= listed_.back().start) {
      listed_.push_back(slice);
      ends_[job] = slice.end;
      has_budget = extend(state);
      ends_[job] = 0;
      listed_.pop_back();
    }
    clock_.forget(job);
    return has_budget;
  }

  const Problem& problem_;
  const Speeds& speeds_;
  search::OrderClock clock_;
  std::optional<Cost> to_beat_;
  Budget& budget_;
  std::vector<Ticks> least_durations_;
  std::vector<Ticks> ends_;
  Schedule listed_;
  Schedule best_;
};

}  // namespace

bool can_try_all_orders(const Analysis& analysis) {
  const Problem& problem = analysis.problem();
  return problem.model() == Model::non_preemptive && problem.job_count() <= most_jobs_in_all_orders;
}

ExhaustiveSearch try_all_orders(const Analysis& analysis, std::optional<Cost> to_beat, Budget& budget) {
  return AllOrders(analysis, to_beat, budget).run();
}

}  // namespace chromasim
