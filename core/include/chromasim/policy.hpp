#pragma once

// Policies as values: ours by name, or your own online rule or planner. docs/adding-a-policy.md has examples.

#include <functional>
#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <type_traits>
#include <vector>

#include "chromasim/planning.hpp"

namespace chromasim {

// Neither is part of the public interface.
class RuleHost;
struct PolicyDefinition;

/// A policy asked for the impossible, such as a start on a machine that does not exist.
class PolicyError : public InputError {
 public:
  using InputError::InputError;
};

/// Decides what runs now, from what has arrived so far. Times are seconds.
///
/// It runs in your process and on your thread. So it keeps its state from run to run, and what it throws
/// reaches you.
class OnlineRule {
 public:
  virtual ~OnlineRule() = default;

  /// Before each run.
  virtual void on_start() {}
  /// The job is there, though it may still wait for its predecessors.
  virtual void on_arrival(JobIndex /*job*/) {}
  /// The job has arrived and its predecessors are done, so it may start.
  virtual void on_ready(JobIndex job) = 0;
  virtual void on_finish(JobIndex /*job*/) {}
  /// An outage has stopped the job, which must be started again.
  virtual void on_interrupt(JobIndex job) { on_ready(job); }
  virtual void on_repair() {}
  /// Starts and preempts jobs. It is called after all the events of an instant; in co-scheduling, only
  /// between rounds.
  virtual void choose() = 0;

 protected:
  /// To stay online, look at no job before it has arrived.
  const Problem& problem() const;
  /// Of this run, for a rule that draws at random.
  std::uint64_t seed() const;
  double now() const;
  /// Whether the job is waiting and nothing is in its way. If only a handover is, `choose` is called again
  /// when that ends.
  bool can_start(JobIndex job);
  /// The running jobs that conflict with it, ascending.
  std::vector<JobIndex> blockers(JobIndex job) const;
  bool is_running(JobIndex job) const;
  /// Its length, less the work that it has done.
  double remaining(JobIndex job) const;
  /// Under a machine cap: those that are up and idle, fastest first.
  std::vector<MachineIndex> free_machines() const;

  /// Only in `choose`. Without a machine: where it is pinned, else on the fastest free one. A job that
  /// conflicts with a running one does start, and the verifier reports it.
  void start(JobIndex job, MachineIndex machine = no_machine);
  /// Only in `choose`, and in the preemptive model. The job is yours to queue again.
  void preempt(JobIndex job);
  /// Has `choose` called at that time, even if nothing happens.
  void wake_at(double time);

 private:
  friend class RuleHost;
  RuleHost* host_ = nullptr;
};

/// Sees all jobs in advance, and returns their slices. Machines are assigned unless every slice has one.
using Planner = std::function<Schedule(const Problem&, const PlanOptions&)>;

/// A valid schedule in the problem's model: each job in turn, but after its predecessors, takes the earliest
/// time that is free. Throws PolicyError unless `order` has every job once.
Schedule place_in_order(const Problem& problem, std::span<const JobIndex> order);

/// Goes wherever a policy's name goes. Copies share the rule or planner.
class Policy {
 public:
  /// One of ours. Throws InputError if there is none of that name.
  template <class Name>
  requires std::is_convertible_v<const Name&, std::string_view> Policy(const Name& name) { find(name); }
  /// Your own, for `strictest_model` and the looser ones.
  Policy(std::string name, std::shared_ptr<OnlineRule> rule, Model strictest_model = Model::co_scheduling);
  Policy(std::string name, Planner planner, Model strictest_model = Model::co_scheduling);

  const std::string& name() const;
  bool is_planner() const;

  /// Not part of the public interface.
  const PolicyDefinition& definition() const { return *definition_; }

 private:
  void find(std::string_view name);

  std::shared_ptr<const PolicyDefinition> definition_;
};

std::vector<Policy> built_in_policies();

namespace detail {
Plan plan_with(const Problem& problem, const Policy& policy, const PlanOptions& options);
}

/// As with a name. It is a template only so that a name still picks the other overload.
template <class = void>
Plan plan(const Problem& problem, const Policy& policy, const PlanOptions& options = {}) {
  return detail::plan_with(problem, policy, options);
}

}  // namespace chromasim
