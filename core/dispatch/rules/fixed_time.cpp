// A signal that goes through the same cycle whatever comes. A job starts on its green if it will be over
// before that ends; with preemption it starts anyway, and stops at the red. Nobody starves.

#include <fmt/format.h>

#include <cmath>

#include "core/dispatch/online/built_in_rule.hpp"
#include "core/dispatch/rules/signal_plan.hpp"
#include "core/policies/policy_definition.hpp"
#include "core/support/containers.hpp"

namespace chromasim {
namespace {

class FixedTime : public BuiltInRule {
 public:
  explicit FixedTime(const Problem& problem) : plan_(signal_plan_for(problem)) {}

 private:
  struct Green {
    double start = 0;
    double end = 0;
  };

  void on_ready(JobIndex job) override { waiting_.push_back(job); }

  /// The first green of the job's group that is not over and has `needed` seconds left. A group that is
  /// green in two phases running stays so between them.
  Green next_green(JobIndex job, double needed) const {
    const int group = plan_.group_of_job[job];
    const int count = count_of(plan_.phases);
    if (std::ranges::all_of(plan_.phases, [&](const SignalPhase& phase) { return phase.is_green[group]; }))
      return {0, HUGE_VAL};
    const auto is_green = [&](Ticks phase) { return plan_.phases[phase % count].is_green[group]; };
    const auto cycle = static_cast<Ticks>(problem().units().ticks(now()) / plan_.cycle);
    for (Ticks first = std::max<Ticks>(0, cycle - 1) * count;; ++first) {
      if (!is_green(first)) continue;
      Ticks last = first;
      while (is_green(last + 1)) ++last;
      const Green green{seconds(first / count * plan_.cycle + plan_.phases[first % count].start),
                        seconds(last / count * plan_.cycle + plan_.phases[last % count].end)};
      if (!executor().has_come(green.end) &&
          std::max(green.start, now()) + needed <= green.end + seconds(1) / 1000)
        return green;
    }
  }

  bool try_to_start(JobIndex job) {
    if (executor().free_machine_count() == 0 || executor().is_cut_off(job)) return false;
    const bool may_stop = problem().model() == Model::preemptive;
    const Green green = next_green(job, may_stop ? 0 : remaining(job));
    if (!executor().has_come(green.start)) executor().wake_at(green.start);
    if (!executor().has_come(green.start) || !can_start(job)) return false;
    start(job);
    if (may_stop && green.end < HUGE_VAL) reds_.emplace(green.end, job);
    return true;
  }

  void choose() override {
    while (!reds_.empty() && (executor().has_come(reds_.top().first) || !is_running(reds_.top().second))) {
      const JobIndex job = reds_.top().second;
      reds_.pop();
      if (!is_running(job)) continue;
      preempt(job);
      waiting_.insert(waiting_.begin(), job);
    }
    std::erase_if(waiting_, [&](JobIndex job) { return try_to_start(job); });
    if (!reds_.empty()) executor().wake_at(reds_.top().first);
  }

  SignalPlan plan_;
  std::vector<JobIndex> waiting_;  // Only the first of each lane is ever ready.
  MinHeap<std::pair<double, JobIndex>> reds_;
};

Objection needs_signal_groups(const Analysis& analysis) {
  constexpr int most_signal_groups = 200;
  const Problem& problem = analysis.problem();
  bool has_groups = problem.resource_count() > 0 && problem.edge_count() == 0;
  for (JobIndex job = 0; job < problem.job_count() && has_groups; ++job) {
    has_groups = std::ranges::count(problem.claims_of(job), exclusive, &Claim::group) == 0;
  }
  if (!has_groups) return "it needs the movements of an intersection";
  if (std::ranges::max(kinship_of(problem)) >= most_signal_groups)
    return fmt::format("there are over {} movements", most_signal_groups);
  return std::nullopt;
}

}  // namespace

PolicyDefinition fixed_time_policy() {
  return {.name = "fixed-time",
          .summary = "the signal cycle with the least delay for the mean demand",
          .strictest_model = Model::non_preemptive,
          .accepts = "intersections",
          .promise = "no job starves",
          .follows_a_cycle = true,
          .steps_per_job = 10'000,
          .object = needs_signal_groups,
          .make_rule = new_rule<FixedTime>};
}

}  // namespace chromasim
