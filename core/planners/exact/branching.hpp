#pragma once

// How each model extends a partial schedule, forward in time. Some optimal schedule is always among the
// extensions; each rule leaves out those that an exchange would improve.

#include "chromasim/schedule.hpp"
#include "core/planners/exact/small_problem.hpp"
#include "core/support/budget.hpp"

namespace chromasim::exact {

/// The jobs start together. If there are none, time passes until `start`.
struct Move {
  JobSet jobs = 0;
  Ticks start = 0;
};

class Branching {
 public:
  Branching(const SmallProblem& problem, Model model) : problem_(problem), model_(model) {}

  /// Incomplete if the budget ends.
  std::vector<Move> moves(const State& state, Budget& budget) const;
  void apply(Move move, State& state) const;
  void add_slices(Move move, Schedule& schedule) const;

 private:
  JobSet ready_jobs(const State& state) const;
  Ticks run_length(JobIndex job) const { return model_ == Model::preemptive ? 1 : problem_.jobs[job].length; }

  std::vector<Move> single_jobs(const State& state) const;
  std::vector<Move> rounds(const State& state, Budget& budget) const;
  std::vector<Move> single_ticks(const State& state, Budget& budget) const;
  template <class Visit>
  bool for_each_independent_set(JobSet chosen, JobSet open, JobSet passed_over, JobSet must_be_blocked,
                                Budget& budget, Visit& visit) const;

  const SmallProblem& problem_;
  Model model_;
};

}  // namespace chromasim::exact
