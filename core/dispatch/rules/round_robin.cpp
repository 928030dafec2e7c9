// First in, first out, but a job that has run for a quantum goes to the back of the line. Nobody starves.

#include <cmath>

#include "core/dispatch/online/list_rule.hpp"
#include "core/policies/policy_definition.hpp"

namespace chromasim {
namespace {

// The default quantum is this share of the mean length so far, and this many of the job's handovers at least.
constexpr double quantum_in_mean_lengths = 0.25;
constexpr Ticks quantum_in_handovers = 4;

class RoundRobin : public ListRule {
 public:
  RoundRobin(const Problem& problem, std::optional<double> quantum)
      : ListRule(problem), quantum_(quantum), turn_ends_(problem.job_count()) {}

 private:
  void on_ready(JobIndex job) override {
    ++waiting_count_;
    wait_in_line(job);
  }

  void on_job_start(JobIndex job) override {
    --waiting_count_;
    turn_ends_[job] = now() + quantum_for(job);
    timers_.emplace(turn_ends_[job], job);
  }

  double quantum_for(JobIndex job) const {
    if (quantum_) return *quantum_;
    constexpr long double dust = 1e-6L;  // Not to be rounded up to another tick.
    const long double share = problem().units().ticks(quantum_in_mean_lengths * mean_length());
    auto ticks = static_cast<Ticks>(std::ceil(share - dust));
    for (const Claim& claim : problem().claims_of(job))
      ticks = std::max(ticks, quantum_in_handovers * problem().resource(claim.resource).handover);
    return seconds(std::max<Ticks>(1, ticks));
  }

  /// While nobody waits, a job runs on past its quantum, and makes way as soon as somebody does.
  void choose() override {
    ListRule::choose();
    while (!timers_.empty()) {
      const auto [time, job] = timers_.top();
      const bool is_current = is_running(job) && time == turn_ends_[job];
      if (is_current && (waiting_count_ == 0 || !executor().has_come(time))) break;
      timers_.pop();
      if (!is_current) continue;
      take_back(job);
      on_ready(job);
    }
    ListRule::choose();
    if (waiting_count_ > 0 && !timers_.empty()) executor().wake_at(timers_.top().first);
  }

  std::optional<double> quantum_;
  std::vector<double> turn_ends_;
  MinHeap<std::pair<double, JobIndex>> timers_;
  int waiting_count_ = 0;
};

std::shared_ptr<OnlineRule> make_round_robin(const Problem& problem, const DispatchSettings& settings) {
  return std::make_shared<RoundRobin>(problem, settings.quantum);
}

}  // namespace

PolicyDefinition round_robin_policy() {
  return {.name = "round-robin",
          .summary = "fifo, but a job goes to the back after each quantum",
          .strictest_model = Model::preemptive,
          .promise = "no job starves",
          .takes_quantum = true,
          .steps_per_job = 15'000,
          .make_rule = make_round_robin};
}

}  // namespace chromasim
