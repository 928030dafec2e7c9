#include "core/search/orders/ripple_walk.hpp"

#include <algorithm>

#include "core/model/score.hpp"
#include "core/search/orders/order_walk.hpp"

namespace chromasim::search {
namespace {

/// In typical costs. A walk with fewer steps for each job starts colder, since it could not settle again.
constexpr Cooling ripple_cooling{1.0, 0.05};
constexpr double steps_per_job_for_hot_ripples = 1e6;
/// A ripple is followed this far. One that still delays jobs there is taken to go on for ever.
constexpr int jobs_in_view = 300;
/// Moves reach this far, which leaves the rest of the view to the ripple.
constexpr int farthest_move = 100;
/// The view moves on in steps of this many places.
constexpr int places_between_views = 32;
/// Fewer make for more passes, which spread a short budget more evenly.
constexpr int tries_at_a_place = 4;
/// To make a move and undo it, and to compare a job with its old times.
constexpr Steps steps_for_a_move = 120;
constexpr Steps steps_to_compare = 10;
/// So many unchanged jobs in a row end a ripple, and so many after the move show what it will come to.
constexpr int telling_run = 8;

class RippleWalk {
 public:
  RippleWalk(const Analysis& analysis, const Schedule& start, Random& random)
      : problem_(analysis.problem()),
        clock_(analysis),
        list_(analysis, Mover::job, start, random),
        slices_(problem_.job_count()) {
    keep_machines_if_better(analysis, start, clock_, list_);
    best_ = timed(clock_, list_);
    best_score_ = score_of(problem_, best_);
    is_overdue_ = best_score_.overdue > 0;
    begin_pass();
    // On a long list the budget may end within one pass, so each walk begins somewhere else.
    const int first = random.below(list_.size()) / places_between_views * places_between_views;
    for (; place_ < first; ++place_) run_place(front_, place_);
  }

  bool is_overdue() const { return is_overdue_; }

  /// Tries moves at the next place.
  Steps step(Thermostat& thermostat) {
    steps_ = 0;
    if (place_ % places_between_views == 0) time_the_view();
    for (int attempt = 0; attempt < tries_at_a_place; ++attempt) {
      const int moved = list_.make(place_, std::min(end_of_view_, place_ + farthest_move));
      if (moved > 0 && !follow_the_ripple(place_ + moved, thermostat)) list_.undo();
    }
    run_place(front_, place_);
    ++place_;
    if (place_ == list_.size()) end_pass();
    return steps_;
  }

  Schedule best_schedule() {
    end_pass();
    return std::move(best_);
  }

 private:
  Slice run_place(OrderClock::State& state, int place) {
    steps_ += clock_.steps_per_job() + steps_to_compare;
    const JobIndex job = list_.job_at(place);
    return clock_.run(state, job, list_.listing.machines[job]);
  }

  /// A neighbour would take an end behind the front for that of an earlier job.
  void forget_up_to(int end) {
    for (int place = place_; place < end && clock_.has_edges(); ++place) clock_.forget(list_.job_at(place));
  }

  void begin_pass() {
    place_ = 0;
    front_ = clock_.empty_state();
    forget_up_to(list_.size());
  }

  void end_pass() {
    Schedule schedule = timed(clock_, list_);
    const Score score = score_of(problem_, schedule);
    is_overdue_ = score.overdue > 0;
    if (score < best_score_) {
      best_score_ = score;
      best_ = std::move(schedule);
    }
    begin_pass();
  }

  void time_the_view() {
    end_of_view_ = std::min(list_.size(), place_ + places_between_views + jobs_in_view);
    scratch_ = front_;
    for (int place = place_; place < end_of_view_; ++place)
      slices_[list_.job_at(place)] = run_place(scratch_, place);
    forget_up_to(end_of_view_);
  }

  Energy change_from(const Slice& old, const Slice& slice) const {
    const Job& job = problem_.job(slice.job);
    const auto overdue = [&](Ticks start) {
      return std::max<Ticks>(0, start - job.arrival - problem_.max_wait().value_or(never));
    };
    return {static_cast<double>(overdue(slice.start) - overdue(old.start)),
            static_cast<double>(job.weight) * static_cast<double>(slice.end - old.end)};
  }

  /// Returns whether the move is accepted, and then keeps the new times.
  bool follow_the_ripple(int end_of_move, Thermostat& thermostat) {
    const double threshold = thermostat.threshold();
    scratch_ = front_;
    steps_ += clock_.steps_per_state() + steps_for_a_move;
    changed_.clear();
    Energy change;
    Ticks disturbed_until = 0;
    Ticks delay_at_the_back = 0;
    int unchanged_run = 0;
    int place = place_;
    for (; place < end_of_view_ && unchanged_run < telling_run; ++place) {
      const Slice slice = run_place(scratch_, place);
      const Slice& old = slices_[slice.job];
      if (slice == old) {
        const bool is_past_it = place >= end_of_move && slice.start >= disturbed_until;
        unchanged_run = is_past_it ? unchanged_run + 1 : 0;
        continue;
      }
      unchanged_run = 0;
      disturbed_until = std::max({disturbed_until, slice.end, old.end});
      change += change_from(old, slice);
      changed_.push_back(slice);
      if (place >= end_of_view_ - telling_run) delay_at_the_back += slice.end - old.end;
      const bool is_hopeless =
          place >= end_of_move + telling_run && slice.end > old.end && thermostat.rise(change) > threshold;
      if (is_hopeless) break;
    }
    forget_up_to(std::min(place + 1, end_of_view_));

    const bool goes_on_delaying = delay_at_the_back > 0 && end_of_view_ < list_.size();
    if (goes_on_delaying || thermostat.rise(change) > threshold) return false;
    for (const Slice& slice : changed_) slices_[slice.job] = slice;
    return true;
  }

  const Problem& problem_;
  OrderClock clock_;
  ListMoves list_;
  Schedule slices_;  // By job. Those in view are current.
  Schedule changed_;
  Schedule best_;
  Score best_score_;
  bool is_overdue_ = false;
  int place_ = 0;
  int end_of_view_ = 0;
  OrderClock::State front_;  // After the jobs before `place_`.
  OrderClock::State scratch_;
  Steps steps_ = 0;
};

}  // namespace

Schedule anneal_by_ripples(const Analysis& analysis, const Schedule& start, double heat, Random& random,
                           Budget& budget) {
  constexpr Steps set_up_steps_per_job = 400;
  budget.spend(set_up_steps_per_job * analysis.problem().job_count());
  RippleWalk walk(analysis, start, random);
  const double affordable =
      affordable_heat(budget, analysis.problem().job_count(), steps_per_job_for_hot_ripples);
  Thermostat thermostat(random, mean_counted_weight(analysis));
  anneal_by_steps(thermostat, ripple_cooling.scaled(heat * affordable * typical_cost(analysis, start)),
                  budget, walk);
  return walk.best_schedule();
}

}  // namespace chromasim::search
