// Starts whatever fits, oldest first. A job that needs two locks can starve while others take them in turn.

#include "core/dispatch/online/list_rule.hpp"
#include "core/policies/policy_definition.hpp"

namespace chromasim {
namespace {

class FirstFit : public ListRule {
 public:
  using ListRule::ListRule;

 private:
  void on_ready(JobIndex job) override { wait(job, static_cast<double>(problem().job(job).arrival)); }
};

}  // namespace

PolicyDefinition first_fit_policy() {
  return {.name = "first-fit",
          .summary = "starts whatever fits, oldest first",
          .promise = "none; it can starve a job",
          .can_starve = true,
          .make_rule = new_rule<FirstFit>};
}

}  // namespace chromasim
