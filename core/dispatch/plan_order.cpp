// A slice is linked only to the next that it holds back: of its job, of each neighbour and successor, on each
// resource and on its machine. Later ones follow through those, so the links grow with the slices' edges and
// claims, and not with all the pairs that conflict.

#include "core/dispatch/plan_order.hpp"

#include <algorithm>
#include <unordered_map>

#include "core/model/handovers.hpp"

namespace chromasim {
namespace {

constexpr int no_node = -1;

class PlanOrderBuilder {
 public:
  PlanOrderBuilder(const Problem& problem, const Schedule& schedule)
      : problem_(problem),
        schedule_(schedule),
        slices_of_(slices_by_job(problem, schedule)),
        entry_(indices(count_of(schedule))) {
    for (const Slice& slice : schedule) planned_times_.push_back(slice.start);
    if (problem.model() == Model::co_scheduling) link_rounds();
    link_jobs();
    link_resources();
    if (problem.machine_cap()) link_machines();
  }

  PlanOrder finish() {
    auto links = Lists<PlanOrder::Link>::gather(planned_times_.size(), [&](auto add) {
      for (const auto& [from, link] : links_) add(from, link);
    });
    return {std::move(links), std::move(planned_times_)};
  }

 private:
  /// A run of slices on one side of a resource. They all wait for the run before.
  struct Phase {
    int side = 0;
    int previous = no_node;
    std::vector<int> slices;
  };

  int add_barrier(Ticks planned_time) {
    planned_times_.push_back(planned_time);
    return count_of(planned_times_) - 1;
  }

  void link(int from, int to, Ticks delay = 0) { links_.push_back({from, {to, delay}}); }
  void make_wait(int slice, int for_node, Ticks delay = 0) { link(for_node, entry_[slice], delay); }

  /// The first slice after `first` that starts later, or the end.
  int end_of_round(int first) const {
    int end = first;
    while (end < count_of(schedule_) && schedule_[end].start == schedule_[first].start) ++end;
    return end;
  }

  /// Whatever a slice of a round waits for, the whole round waits for.
  void link_rounds() {
    int first_of_previous = 0;
    int first = 0;
    while (first < count_of(schedule_)) {
      const int end = end_of_round(first);
      const int gate = add_barrier(schedule_[first].start);
      for (int earlier = first_of_previous; earlier < first; ++earlier) link(earlier, gate);
      for (int slice = first; slice < end; ++slice) {
        entry_[slice] = gate;
        link(gate, slice);
      }
      first_of_previous = first;
      first = end;
    }
  }

  void link_jobs() {
    for (int slice = 0; slice < count_of(schedule_); ++slice) {
      const JobIndex job = schedule_[slice].job;
      const auto hold_back_next_slice_of = [&](JobIndex other) {
        const std::span<const int> slices = slices_of_[other];
        const auto next = std::ranges::upper_bound(slices, slice);
        if (next != slices.end()) make_wait(*next, slice);
      };
      hold_back_next_slice_of(job);
      for (const JobIndex neighbour : problem_.neighbours(job)) hold_back_next_slice_of(neighbour);
      for (const JobIndex successor : problem_.successors(job)) hold_back_next_slice_of(successor);
    }
  }

  /// A node that passes when all of `slices` have ended.
  int end_of(const std::vector<int>& slices) {
    if (slices.size() == 1) return slices.front();
    const int barrier = add_barrier(0);
    for (const int slice : slices) link(slice, barrier);
    return barrier;
  }

  void link_resources() {
    std::vector<Phase> phases(problem_.resource_count());
    for (int slice = 0; slice < count_of(schedule_); ++slice) {
      for (const Claim& claim : problem_.claims_of(schedule_[slice].job)) {
        Phase& phase = phases[claim.resource];
        if (!phase.slices.empty() && phase.side != side_of(claim)) {
          phase.previous = end_of(phase.slices);
          phase.slices.clear();
        }
        phase.side = side_of(claim);
        phase.slices.push_back(slice);
        if (phase.previous != no_node)
          make_wait(slice, phase.previous, problem_.resource(claim.resource).handover);
      }
    }
  }

  void link_machines() {
    std::unordered_map<MachineIndex, int> last_on;
    for (int slice = 0; slice < count_of(schedule_); ++slice) {
      const auto [last, is_first] = last_on.try_emplace(schedule_[slice].machine, slice);
      if (is_first) continue;
      make_wait(slice, last->second);
      last->second = slice;
    }
  }

  const Problem& problem_;
  const Schedule& schedule_;
  Lists<int> slices_of_;
  std::vector<int> entry_;
  std::vector<Ticks> planned_times_;
  std::vector<std::pair<int, PlanOrder::Link>> links_;
};

}  // namespace

Lists<int> slices_by_job(const Problem& problem, const Schedule& schedule) {
  return Lists<int>::gather(problem.job_count(), [&](auto add) {
    for (int slice = 0; slice < count_of(schedule); ++slice) add(schedule[slice].job, slice);
  });
}

PlanOrder order_of_plan(const Problem& problem, const Schedule& schedule) {
  return PlanOrderBuilder(problem, schedule).finish();
}

}  // namespace chromasim
