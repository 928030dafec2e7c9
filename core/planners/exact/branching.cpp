#include "core/planners/exact/branching.hpp"

#include <algorithm>

#include "core/model/validation.hpp"

namespace chromasim::exact {
namespace {

/// What a node of the enumeration costs.
constexpr Steps steps_per_set = 40;

}  // namespace

JobSet Branching::ready_jobs(const State& state) const {
  JobSet ready = 0;
  for (const JobIndex job : Members{state.unfinished}) {
    if ((problem_.jobs[job].predecessors & state.unfinished) == 0) ready |= only(job);
  }
  return ready;
}

/// Calls `visit(set, could_join)` on each independent set within the cap that leaves room for no job of
/// `must_be_blocked`. `passed_over` are the jobs left out that could still join.
/// Returns false if the budget ended.
template <class Visit>
bool Branching::for_each_independent_set(JobSet chosen, JobSet open, JobSet passed_over,
                                         JobSet must_be_blocked, Budget& budget, Visit& visit) const {
  if (!budget.spend(steps_per_set)) return false;
  const bool is_full = std::popcount(chosen) == problem_.cap;
  if (is_full) {
    open = 0;
    passed_over = 0;
  }
  // Unless the cap does, only an open rival can still block a job that was passed over.
  const bool cap_could_block = problem_.cap && std::popcount(chosen | open) >= *problem_.cap;
  const JobSet need_a_rival = cap_could_block ? 0 : passed_over & must_be_blocked;
  for (const JobIndex job : Members{need_a_rival}) {
    if ((problem_.jobs[job].rivals & open) == 0) return true;
  }
  if (open == 0) {
    visit(chosen, passed_over);
    return true;
  }
  const JobIndex job = *Members{open};
  const JobSet rivals = problem_.jobs[job].rivals;
  open &= ~only(job);
  // First the sets with the job, then those without it.
  if (!for_each_independent_set(chosen | only(job), open & ~rivals, passed_over & ~rivals, must_be_blocked,
                                budget, visit))
    return false;
  return for_each_independent_set(chosen, open, passed_over | only(job), must_be_blocked, budget, visit);
}

/// Jobs start in order of time. None goes next if another could be over, handover included, before it starts.
std::vector<Move> Branching::single_jobs(const State& state) const {
  const JobSet ready = ready_jobs(state);
  Ticks first_clear = never;
  for (const JobIndex job : Members{ready}) {
    const Ticks clear = state.release[job] + problem_.jobs[job].length + problem_.jobs[job].longest_gap;
    first_clear = std::min(first_clear, clear);
  }
  std::vector<Move> moves;
  for (const JobIndex job : Members{ready}) {
    if (state.release[job] < first_clear) moves.push_back({only(job), state.release[job]});
  }
  return moves;
}

/// A round leaves out no job that could join it at no cost to anyone.
std::vector<Move> Branching::rounds(const State& state, Budget& budget) const {
  const JobSet ready = ready_jobs(state);
  Ticks first_release = never;
  Ticks shortest = never;
  for (const JobIndex job : Members{ready}) {
    first_release = std::min(first_release, state.release[job]);
    shortest = std::min(shortest, problem_.jobs[job].length);
  }
  const auto free_riders = [&](JobSet jobs, Ticks start, Ticks duration) {
    JobSet riders = 0;
    for (const JobIndex job : Members{jobs}) {
      if (state.release[job] <= start &&
          problem_.jobs[job].length + problem_.jobs[job].longest_gap <= duration)
        riders |= only(job);
    }
    return riders;
  };
  std::vector<Move> moves;
  auto consider = [&](JobSet round, JobSet could_join) {
    Ticks start = 0;
    Ticks duration = 0;
    for (const JobIndex job : Members{round}) {
      start = std::max(start, state.release[job]);
      duration = std::max(duration, problem_.jobs[job].length);
    }
    if (round != 0 && free_riders(could_join, start, duration) == 0) moves.push_back({round, start});
  };
  const JobSet ride_in_any_round = free_riders(ready, first_release, shortest);
  for_each_independent_set(0, ready, 0, ride_in_any_round, budget, consider);
  return moves;
}

/// A tick leaves out no job that could run in it, unless running would cost that job's rivals a handover.
/// Idling pays only until the next release.
std::vector<Move> Branching::single_ticks(const State& state, Budget& budget) const {
  const JobSet ready = ready_jobs(state);
  Ticks now = never;
  for (const JobIndex job : Members{ready}) now = std::min(now, state.release[job]);
  JobSet available = 0;
  JobSet without_handover = 0;
  Ticks next_release = never;
  for (const JobIndex job : Members{ready}) {
    if (state.release[job] == now) available |= only(job);
    if (state.release[job] > now) next_release = std::min(next_release, state.release[job]);
    if (problem_.jobs[job].longest_gap == 0) without_handover |= only(job);
  }
  std::vector<Move> moves;
  auto consider = [&](JobSet jobs, JobSet /*could_join*/) {
    if (jobs != 0) {
      moves.push_back({jobs, now});
    } else if (next_release != never) {
      moves.push_back({.jobs = 0, .start = next_release});
    }
  };
  for_each_independent_set(0, available, 0, without_handover, budget, consider);
  return moves;
}

std::vector<Move> Branching::moves(const State& state, Budget& budget) const {
  if (model_ == Model::non_preemptive) return single_jobs(state);
  return model_ == Model::co_scheduling ? rounds(state, budget) : single_ticks(state, budget);
}

void Branching::apply(Move move, State& state) const {
  Ticks next_start = move.start;
  for (const JobIndex index : Members{move.jobs}) {
    const SmallJob& job = problem_.jobs[index];
    const Ticks end = move.start + run_length(index);
    state.left[index] -= run_length(index);
    if (state.left[index] == 0) {
      state.unfinished &= ~only(index);
      state.cost += Cost{job.weight} * end;
    }
    for (const JobIndex other : Members{(job.rivals | job.successors) & state.unfinished}) {
      state.release[other] = std::max(state.release[other], end + job.gap_to[other]);
    }
    if (model_ != Model::non_preemptive) {
      next_start = std::max(next_start, end);
    } else if (problem_.cap) {
      state.machine_free.front() = end;
      for (Ticks& free : state.machine_free) free = std::max(free, move.start);
      std::ranges::sort(state.machine_free);
      next_start = state.machine_free.front();
    }
  }
  for (const JobIndex job : Members{state.unfinished})
    state.release[job] = std::max(state.release[job], next_start);
}

void Branching::add_slices(Move move, Schedule& schedule) const {
  for (const JobIndex job : Members{move.jobs})
    schedule.push_back({job, move.start, move.start + run_length(job)});
}

}  // namespace chromasim::exact
