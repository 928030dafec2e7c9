#include "core/dispatch/plan_follower.hpp"

#include <algorithm>

#include "core/dispatch/plan_order.hpp"

namespace chromasim {
namespace {

class PlanFollower : public Dispatcher {
 public:
  PlanFollower(const Problem& problem, const Schedule& schedule, PlanOrder order, Executor& executor)
      : units_(problem.units()),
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

  void decide() override {
    while (!pauses_.empty() && executor_.has_come(pauses_.top().first)) {
      const int slice = pauses_.top().second;
      pauses_.pop();
      if (jobs_[schedule_[slice].job].current_slice != slice) continue;
      executor_.stop(schedule_[slice].job);
      end_slice_of(schedule_[slice].job);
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
    if (!executor_.is_running(slice.job)) executor_.start(slice.job, slice.machine);
    if (index != job.last_slice)
      pauses_.emplace(executor_.now() + units_.seconds(slice.end - slice.start), index);
  }

  void end_slice_of(JobIndex job) { pass(std::exchange(jobs_[job].current_slice, no_slice)); }

  void pass(int node) {
    for (const PlanOrder::Link& link : links_[node]) {
      Node& next = nodes_[link.to];
      next.not_before = std::max(next.not_before, executor_.now() + units_.seconds(link.delay));
      if (--next.waiting_for == 0) due_.emplace(next.not_before, link.to);
    }
  }

  Units units_;
  const Schedule& schedule_;
  Lists<PlanOrder::Link> links_;
  Executor& executor_;
  std::vector<JobState> jobs_;
  std::vector<Node> nodes_;
  MinHeap<std::pair<double, int>> due_;
  MinHeap<std::pair<double, int>> pauses_;
};

}  // namespace

std::unique_ptr<Dispatcher> follow_in_order(const Problem& problem, const Schedule& schedule,
                                            Executor& executor) {
  return std::make_unique<PlanFollower>(problem, schedule, order_of_plan(problem, schedule), executor);
}

std::unique_ptr<Dispatcher> follow_by_clock(const Problem& problem, const Schedule& schedule,
                                            Executor& executor) {
  PlanOrder unordered;
  for (const Slice& slice : schedule) {
    unordered.planned_times.push_back(slice.start);
    unordered.links.push_back({});
  }
  return std::make_unique<PlanFollower>(problem, schedule, std::move(unordered), executor);
}

}  // namespace chromasim
