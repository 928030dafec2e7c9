// Starts whatever fits, shortest first. In the preemptive model a job also takes the place of running jobs
// that have more left than it has, with the handovers there and back. Long jobs can starve.

#include <set>

#include "core/dispatch/online/list_rule.hpp"
#include "core/policies/policy_definition.hpp"

namespace chromasim {
namespace {

class ShortestFirst : public ListRule {
 public:
  using ListRule::ListRule;

 private:
  void on_ready(JobIndex job) override { wait(job, remaining(job)); }
};

class LeastRemainingFirst : public ShortestFirst {
 public:
  explicit LeastRemainingFirst(const Problem& problem)
      : ShortestFirst(problem), expected_ends_(problem.job_count()) {}

 private:
  void on_job_start(JobIndex job) override {
    expected_ends_[job] = now() + remaining(job);
    running_.emplace(expected_ends_[job], job);
  }

  void on_release(JobIndex job) override {
    running_.erase({expected_ends_[job], job});
    ShortestFirst::on_release(job);
  }

  /// The margin keeps rounding from deciding a tie.
  bool yields(JobIndex holder, double handover, Rank to) const override {
    return is_running(holder) && remaining(holder) > to.value + 2 * handover + seconds(1) / 1000;
  }

  std::optional<JobIndex> machine_to_yield(Rank to) const override {
    if (running_.empty() || !yields(running_.rbegin()->second, 0, to)) return std::nullopt;
    return running_.rbegin()->second;
  }

  std::vector<double> expected_ends_;
  std::set<std::pair<double, JobIndex>> running_;
};

std::shared_ptr<OnlineRule> make_sjf(const Problem& problem, const DispatchSettings& /*settings*/) {
  if (problem.model() == Model::preemptive) return std::make_shared<LeastRemainingFirst>(problem);
  return std::make_shared<ShortestFirst>(problem);
}

}  // namespace

PolicyDefinition sjf_policy() {
  return {.name = "sjf",
          .summary = "starts whatever fits, shortest first; with preemption, least remaining first",
          .promise = "none; it can starve a job",
          .can_starve = true,
          .make_rule = make_sjf};
}

}  // namespace chromasim
