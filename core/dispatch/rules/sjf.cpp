// Starts whatever fits, shortest first. In the preemptive model a job also takes the place of running jobs
// that have more left than it has, with the handovers there and back. Long jobs can starve.

#include "core/dispatch/online/least_remaining_first.hpp"
#include "core/policies/policy_definition.hpp"

namespace chromasim {
namespace {

class ShortestFirst : public ListRule {
 public:
  using ListRule::ListRule;

 private:
  void on_ready(JobIndex job) override { wait(job, remaining(job)); }
};

std::shared_ptr<OnlineRule> make_sjf(const Problem& problem, const DispatchSettings& /*settings*/) {
  if (problem.model() == Model::preemptive)
    return std::make_shared<LeastRemainingFirst>(problem, LeastRemainingFirst::Weights::ignored);
  return std::make_shared<ShortestFirst>(problem);
}

}  // namespace

PolicyDefinition sjf_policy() {
  return {.name = "sjf",
          .summary = "starts whatever fits, shortest first; with preemption, least remaining first",
          .promise = "none; it can starve a job",
          .can_starve = true,
          .steps_per_job = 2500,
          .make_rule = make_sjf};
}

}  // namespace chromasim
