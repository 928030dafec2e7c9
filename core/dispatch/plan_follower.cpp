#include "core/dispatch/plan_follower.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "core/dispatch/plan_order.hpp"

namespace chromasim {
namespace {

class PlanFollower : public Dispatcher {
 public:
  PlanFollower(const Problem& problem, const Schedule& schedule, PlanOrder order, bool waits_for_machines,
               Executor& executor)
      : problem_(problem),
        units_(problem.units()),
        waits_for_machines_(waits_for_machines && problem.machine_cap()),
        schedule_(schedule),
        links_(std::move(order.links)),
        executor_(executor),
        jobs_(problem.job_count()),
        nodes_(links_.size()) {
    for (int slice = 0; slice < count_of(schedule); ++slice) jobs_[schedule[slice].job].last_slice = slice;
    for (int node = 0; node < count_of(nodes_); ++node) {
      nodes_[node].not_before = units_.seconds(order.planned_times[node]);
      for (const PlanOrder::Link& link : links_[node]) ++nodes_[link.to].waiting_for;
    }
    for (int node = 0; node < count_of(nodes_); ++node) {
      if (nodes_[node].waiting_for == 0) due_.emplace(nodes_[node].not_before, node);
    }
  }

  void on_finish(JobIndex job) override {
    jobs_[job].finished = true;
    end_slice_of(job);
  }

  void on_interrupt(JobIndex job) override {
    JobState& state = jobs_[job];
    if (executor_.has_come(state.pause_at)) {  // It was about to pause anyway.
      end_slice_of(job);
      return;
    }
    state.slice_left = std::exchange(state.pause_at, HUGE_VAL) - executor_.now();
    stalled_.push_back(job);
  }

  void decide() override {
    for (; !pauses_.empty() && executor_.has_come(pauses_.top().first); pauses_.pop()) {
      const auto [time, job] = pauses_.top();
      if (jobs_[job].pause_at != time) continue;
      executor_.stop(job);
      end_slice_of(job);
    }
    // In co-scheduling, the jobs that an outage held up form a round of their own.
    if (problem_.model() != Model::co_scheduling || executor_.running_count() == 0) {
      std::erase_if(stalled_,
                    [&](JobIndex job) { return jobs_[job].current_slice == no_slice || try_to_start(job); });
    }
    while (!due_.empty() && executor_.has_come(due_.top().first)) {
      const int node = due_.top().second;
      due_.pop();
      if (node < count_of(schedule_) && !jobs_[schedule_[node].job].finished) {
        begin(node);
      } else {
        pass(node);
      }
    }
    if (!pauses_.empty()) executor_.wake_at(pauses_.top().first);
    if (!due_.empty()) executor_.wake_at(due_.top().first);
  }

 private:
  static constexpr int no_slice = -1;

  struct JobState {
    int last_slice = no_slice;
    int current_slice = no_slice;
    double slice_left = 0;  ///< When it next starts. Infinite in its last slice.
    double pause_at = HUGE_VAL;
    bool finished = false;
  };
  struct Node {
    double not_before = 0;
    int waiting_for = 0;
  };

  void begin(int index) {
    const Slice& slice = schedule_[index];
    JobState& job = jobs_[slice.job];
    job.current_slice = index;
    job.slice_left = index == job.last_slice ? HUGE_VAL : units_.seconds(slice.end - slice.start);
    job.pause_at = HUGE_VAL;
    if (!try_to_start(slice.job)) stalled_.push_back(slice.job);
  }

  /// When its own machine is down, or has taken in such a job, an unpinned job takes any that is free.
  bool try_to_start(JobIndex job) {
    JobState& state = jobs_[job];
    if (!executor_.is_running(job)) {
      const MachineIndex planned = schedule_[state.current_slice].machine;
      const bool is_pinned = problem_.job(job).machine != no_machine;
      const bool can_have_planned =
          is_pinned || (executor_.is_up(planned) && !(waits_for_machines_ && executor_.is_busy(planned)));
      if (executor_.is_cut_off(job) || (!can_have_planned && executor_.free_machine_count() == 0))
        return false;
      executor_.start(job, can_have_planned ? planned : no_machine);
    }
    if (state.slice_left < HUGE_VAL && state.pause_at == HUGE_VAL) {
      state.pause_at = executor_.now() + state.slice_left;
      pauses_.emplace(state.pause_at, job);
    }
    return true;
  }

  void end_slice_of(JobIndex job) {
    jobs_[job].pause_at = HUGE_VAL;
    pass(std::exchange(jobs_[job].current_slice, no_slice));
  }

  void pass(int node) {
    for (const PlanOrder::Link& link : links_[node]) {
      Node& next = nodes_[link.to];
      next.not_before = std::max(next.not_before, executor_.now() + units_.seconds(link.delay));
      if (--next.waiting_for == 0) due_.emplace(next.not_before, link.to);
    }
  }

  const Problem& problem_;
  Units units_;
  bool waits_for_machines_;
  const Schedule& schedule_;
  Lists<PlanOrder::Link> links_;
  Executor& executor_;
  std::vector<JobState> jobs_;
  std::vector<Node> nodes_;
  MinHeap<std::pair<double, int>> due_;
  MinHeap<std::pair<double, JobIndex>> pauses_;
  std::vector<JobIndex> stalled_;
};

}  // namespace

std::unique_ptr<Dispatcher> follow_in_order(const Problem& problem, const Schedule& schedule,
                                            Executor& executor) {
  return std::make_unique<PlanFollower>(problem, schedule, order_of_plan(problem, schedule), true, executor);
}

std::unique_ptr<Dispatcher> follow_by_clock(const Problem& problem, const Schedule& schedule,
                                            Executor& executor) {
  PlanOrder unordered;
  for (const Slice& slice : schedule) {
    unordered.planned_times.push_back(slice.start);
    unordered.links.push_back({});
  }
  return std::make_unique<PlanFollower>(problem, schedule, std::move(unordered), false, executor);
}

}  // namespace chromasim
