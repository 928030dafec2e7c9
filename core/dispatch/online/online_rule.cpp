#include "core/dispatch/online/online_rule.hpp"

#include <unordered_map>

#include "core/model/features.hpp"
#include "core/support/containers.hpp"

namespace chromasim {

OnlineRule::OnlineRule(const Problem& problem, Executor& executor)
    : problem_(problem), executor_(executor), occupancy_(problem) {
  for (JobIndex job = 0; job < problem.job_count(); ++job)
    awaited_.push_back(1 + count_of(problem.predecessors(job)));
}

void OnlineRule::on_arrival(JobIndex job) {
  ++arrivals_;
  length_seen_ += problem_.job(job).length;
  longest_seen_ = std::max(longest_seen_, problem_.job(job).length);
  if (--awaited_[job] == 0) on_ready(job);
}

void OnlineRule::on_finish(JobIndex job) {
  release(job);
  for (const JobIndex then : problem_.successors(job)) {
    if (--awaited_[then] == 0) on_ready(then);
  }
}

void OnlineRule::on_interrupt(JobIndex job) {
  release(job);
  on_ready_again(job);
}

void OnlineRule::decide() {
  if (problem_.model() != Model::co_scheduling || executor_.running_count() == 0) choose();
}

bool OnlineRule::can_start(JobIndex job) {
  if (executor_.free_machine_count() == 0 || executor_.is_cut_off(job) || occupancy_.is_blocked(job))
    return false;
  const double clear = occupancy_.clear_at(job);
  if (!executor_.has_come(clear)) executor_.wake_at(clear);
  return executor_.has_come(clear);
}

void OnlineRule::start(JobIndex job) {
  if (!occupancy_.holds(job)) occupancy_.acquire(job);
  executor_.start(job);
}

void OnlineRule::preempt(JobIndex job) {
  executor_.stop(job);
  release(job);
}

void OnlineRule::release(JobIndex job) {
  occupancy_.release(job, executor_.now());
  on_release(job);
}

}  // namespace chromasim
