#pragma once

// Times a list of jobs without preemption: each starts as soon as those listed before it allow. Every
// schedule that wastes no time comes from the list of its jobs by start, so searching lists loses nothing.
// The tables are flat, since a search times millions of lists.

#include <vector>

#include "core/graph/analysis.hpp"
#include "core/search/annealing.hpp"

namespace chromasim::search {

class OrderClock {
 public:
  struct Holding {
    int side = 0;
    Ticks open_from = 0;  ///< To that side.
    Ticks clear_at = 0;   ///< To any other.
  };
  /// What the jobs so far leave to the rest. Copy it to try several ways on.
  struct State {
    std::vector<Holding> holdings;
    std::vector<Ticks> machines;  ///< When each is free. Empty if they are no constraint.
    Ticks round_start = -1;
    Ticks round_end = 0;
    Energy energy;  ///< Where bundles are the objective, its sum only breaks ties.
  };

  explicit OrderClock(const Analysis& analysis);

  State empty_state() const;
  /// Appends a job, on `machine` or else on the one that ends it first. Its predecessors must have run.
  Slice run(State& state, JobIndex job, MachineIndex machine = no_machine);
  /// Before jobs are run again in another order.
  void forget(JobIndex job) { ends_[job] = 0; }
  /// Once every job has run.
  Energy energy_of(const State& state) const;

  bool has_edges() const { return has_edges_; }
  /// To run one job, and to copy one state.
  Steps steps_per_job() const { return steps_per_job_; }
  Steps steps_per_state() const;

 private:
  struct Need {
    ResourceIndex resource = 0;
    int side = 0;
    Ticks handover = 0;
  };
  struct Entry {
    Ticks arrival = 0;
    Ticks length = 0;
    double weight = 0;
    int first_awaited = 0;
    int first_need = 0;
  };

  Ticks ready_time(const State& state, JobIndex job) const;
  MachineIndex first_to_end(const State& state, Ticks ready, Ticks length) const;
  Ticks start_in_rounds(State& state, Ticks ready, MachineIndex wanted) const;

  const Problem& problem_;
  Speeds speeds_;
  std::vector<double> slownesses_;
  bool has_speeds_;
  bool in_rounds_;
  bool has_edges_;
  Ticks max_wait_;
  std::vector<Entry> entries_;     // One more than the jobs, to end the last one's lists.
  std::vector<JobIndex> awaited_;  // Predecessors and neighbours.
  std::vector<Need> needs_;
  std::vector<Ticks> ends_;
  Steps steps_per_job_ = 0;
};

inline Ticks OrderClock::ready_time(const State& state, JobIndex job) const {
  const Entry& entry = entries_[job];
  const Entry& next = entries_[job + 1];
  Ticks ready = entry.arrival;
  for (int at = entry.first_awaited; at < next.first_awaited; ++at)
    ready = std::max(ready, ends_[awaited_[at]]);
  for (int at = entry.first_need; at < next.first_need; ++at) {
    const Holding& holding = state.holdings[needs_[at].resource];
    ready = std::max(ready, holding.side == needs_[at].side ? holding.open_from : holding.clear_at);
  }
  return ready;
}

inline Slice OrderClock::run(State& state, JobIndex job, MachineIndex machine) {
  const Entry& entry = entries_[job];
  Ticks start = ready_time(state, job);
  Ticks duration = entry.length;
  if (in_rounds_) start = start_in_rounds(state, start, machine);
  if (!state.machines.empty()) {
    if (machine == no_machine) machine = first_to_end(state, start, entry.length);
    start = std::max(start, state.machines[machine]);
    if (has_speeds_) duration = duration_at(entry.length, speeds_[machine]);
    state.machines[machine] = start + duration;
  }

  const Ticks end = start + duration;
  ends_[job] = end;
  for (int at = entry.first_need; at < entries_[job + 1].first_need; ++at) {
    const Need& need = needs_[at];
    Holding& holding = state.holdings[need.resource];
    if (holding.side != need.side) holding.open_from = holding.clear_at;
    holding.side = need.side;
    holding.clear_at = std::max(holding.clear_at, end + need.handover);
  }
  if (in_rounds_) state.round_end = std::max(state.round_end, end);
  if (entry.weight > 0) state.energy.sum += entry.weight * static_cast<double>(end);
  const Ticks overdue = start - entry.arrival - max_wait_;
  if (overdue > 0) state.energy.overdue += static_cast<double>(overdue);
  return {job, start, end, has_speeds_ ? machine : no_machine};
}

}  // namespace chromasim::search
