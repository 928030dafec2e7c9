#pragma once

#include <string_view>
#include <vector>

#include "chromasim/policy.hpp"
#include "core/dispatch/dispatcher.hpp"
#include "core/dispatch/online/occupancy.hpp"
#include "core/support/containers.hpp"

namespace chromasim {

/// Runs an online rule, ours or a user's, for one simulation. It keeps track of `after`, of who holds what,
/// and of rounds, and turns a request that cannot be carried out into a PolicyError.
class RuleHost : public Dispatcher {
 public:
  /// Calls the rule's `on_start`.
  RuleHost(OnlineRule& rule, std::string_view name, const Problem& problem, Executor& executor,
           std::uint64_t seed);
  ~RuleHost() override { rule_.host_ = nullptr; }
  RuleHost(const RuleHost&) = delete;
  RuleHost& operator=(const RuleHost&) = delete;

  /// Throws PolicyError if the rule is in no run.
  static RuleHost& of(const OnlineRule& rule) {
    if (rule.host_ == nullptr) throw PolicyError("a rule can look and act only during a run");
    return *rule.host_;
  }

  void on_arrival(JobIndex job) override;
  void on_finish(JobIndex job) override;
  void on_interrupt(JobIndex job) override;
  void on_repair() override { rule_.on_repair(); }
  void decide() override;

  bool can_start(JobIndex job);
  void start(JobIndex job, MachineIndex machine);
  void preempt(JobIndex job);
  void wake_at(double time);
  /// The job, if the problem has it.
  JobIndex known(JobIndex job) const;

  const Problem& problem() const { return problem_; }
  std::uint64_t seed() const { return seed_; }
  Executor& executor() const { return executor_; }
  Occupancy& occupancy() { return occupancy_; }
  /// It has arrived, and its predecessors are done.
  bool is_ready(JobIndex job) const { return stages_[job] >= Stage::waiting; }
  bool has_finished(JobIndex job) const { return stages_[job] == Stage::finished; }
  /// Of the jobs that have arrived, in seconds.
  double mean_length() const { return problem_.units().seconds(length_seen_) / arrivals_; }
  double longest_length() const { return problem_.units().seconds(longest_seen_); }

 private:
  enum class Stage : std::uint8_t { to_come, held_back, waiting, running, finished };

  void announce_if_ready(JobIndex job);
  void ring_alarms();
  [[noreturn]] void refuse(std::string_view deed, JobIndex job, std::string_view why) const;
  void check_start(JobIndex job) const;
  void check_machine(JobIndex job, MachineIndex machine) const;

  OnlineRule& rule_;
  std::string_view name_;
  const Problem& problem_;
  Executor& executor_;
  std::uint64_t seed_;
  Occupancy occupancy_;
  std::vector<Stage> stages_;
  std::vector<int> unfinished_predecessors_;
  MinHeap<double> alarms_;
  bool is_choosing_ = false;
  int idle_alarms_ = 0;  // Since a job last arrived or ran.
  int arrivals_ = 0;
  Ticks length_seen_ = 0;
  Ticks longest_seen_ = 0;
};

}  // namespace chromasim
