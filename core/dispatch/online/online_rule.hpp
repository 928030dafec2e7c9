#pragma once

#include <cstdint>
#include <vector>

#include "core/dispatch/dispatcher.hpp"
#include "core/dispatch/online/occupancy.hpp"
#include "core/model/features.hpp"

namespace chromasim {

/// The base of an online policy. It keeps track of `after`, of who holds what, and of rounds, so that a
/// policy has only to say which of the ready jobs start. A policy must not look at a job before it is told of
/// it.
class OnlineRule : public Dispatcher {
 public:
  OnlineRule(const Problem& problem, Executor& executor);

  void on_arrival(JobIndex job) override;
  void on_finish(JobIndex job) final;
  void on_interrupt(JobIndex job) final;
  void decide() final;

 protected:
  /// The job has arrived and its predecessors are done.
  virtual void on_ready(JobIndex job) = 0;
  /// An outage has stopped the job.
  virtual void on_ready_again(JobIndex job) { on_ready(job); }
  /// The job has given up what it held, for whatever reason.
  virtual void on_release(JobIndex /*job*/) {}
  /// Starts and stops jobs. In co-scheduling it is called only between rounds.
  virtual void choose() = 0;

  /// Whether the job may start this instant. If only a handover is in its way, asks to be woken for it.
  bool can_start(JobIndex job);
  void start(JobIndex job);
  /// The policy must queue the job again itself.
  void preempt(JobIndex job);

  const Problem& problem() const { return problem_; }
  Executor& executor() const { return executor_; }
  Occupancy& occupancy() { return occupancy_; }
  const Occupancy& occupancy() const { return occupancy_; }
  double seconds(Ticks ticks) const { return problem_.units().seconds(ticks); }
  bool is_ready(JobIndex job) const { return awaited_[job] == 0; }
  /// Of the jobs that have arrived, in seconds.
  double mean_length() const { return seconds(length_seen_) / arrivals_; }
  double longest_length() const { return seconds(longest_seen_); }

 private:
  void release(JobIndex job);

  const Problem& problem_;
  Executor& executor_;
  Occupancy occupancy_;
  std::vector<int> awaited_;  // Its arrival, and each predecessor.
  int arrivals_ = 0;
  Ticks length_seen_ = 0;
  Ticks longest_seen_ = 0;
};

}  // namespace chromasim
