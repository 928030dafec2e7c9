// No scheduling at all: a session starts when it is ready, and those on a link share it equally.

#include <deque>

#include "core/dispatch/online/built_in_rule.hpp"
#include "core/policies/policy_definition.hpp"

namespace chromasim {
namespace {

class Shared : public BuiltInRule {
 public:
  void on_repair() override {
    waiting_.insert(waiting_.begin(), cut_off_.begin(), cut_off_.end());
    cut_off_.clear();
  }

 private:
  void on_ready(JobIndex job) override { waiting_.push_back(job); }

  void choose() override {
    while (!waiting_.empty() && executor().free_machine_count() > 0) {
      const JobIndex job = waiting_.front();
      waiting_.pop_front();
      if (executor().is_cut_off(job)) {
        cut_off_.push_back(job);
      } else {
        start(job);
      }
    }
  }

  std::deque<JobIndex> waiting_;
  std::vector<JobIndex> cut_off_;
};

Objection needs_network(const Analysis& analysis) {
  if (analysis.is_on_network()) return std::nullopt;
  return "only the sessions of a lan can share what they conflict on";
}

std::shared_ptr<OnlineRule> make_shared(const Problem& /*problem*/, const DispatchSettings& /*settings*/) {
  return std::make_shared<Shared>();
}

}  // namespace

PolicyDefinition shared_policy() {
  return {.name = "shared",
          .summary = "every session starts on arrival, and they share the bandwidth",
          .strictest_model = Model::non_preemptive,
          .accepts = "LANs",
          .promise = "gives up mutual exclusion; no job starves",
          .keeps_exclusion = false,
          .object = needs_network,
          .make_rule = make_shared};
}

}  // namespace chromasim
