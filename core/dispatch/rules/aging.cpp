// Shortest first, until a job has waited too long. Then it joins a first-in, first-out line that nothing
// which conflicts with it may pass. Nobody starves.

#include "core/dispatch/online/list_rule.hpp"
#include "core/policies/policy_definition.hpp"

namespace chromasim {
namespace {

/// Without max_wait, a job is patient for this many mean lengths.
constexpr double patience_in_mean_lengths = 10;
// With it, the rest of max_wait is for what is running and for the jobs in line ahead: at least this share
// of it, and this many of the longest job so far.
constexpr double least_share_in_hand = 0.5;
constexpr double longest_jobs_in_hand = 3;

class Aging : public ListRule {
 public:
  using ListRule::ListRule;

 private:
  void on_ready(JobIndex job) override {
    wait(job, remaining(job));
    by_age_.emplace(problem().job(job).arrival, job);
  }

  double patience() const {
    if (!problem().max_wait()) return patience_in_mean_lengths * mean_length();
    const double max_wait = seconds(*problem().max_wait());
    return std::max(
        0.0, max_wait - std::max(least_share_in_hand * max_wait, longest_jobs_in_hand * longest_length()));
  }

  /// Aging only holds other jobs back, so it can wait for the next decision and needs no alarm.
  void choose() override {
    for (; !by_age_.empty(); by_age_.pop()) {
      const auto [arrival, job] = by_age_.top();
      if (!room().contains(job) || line().contains(job)) continue;
      if (!executor().has_come(seconds(arrival) + patience())) break;
      wait_in_line(job);
    }
    ListRule::choose();
  }

  MinHeap<std::pair<Ticks, JobIndex>> by_age_;
};

}  // namespace

PolicyDefinition aging_policy() {
  return {.name = "aging",
          .summary = "sjf, until a job has waited too long and nothing may pass it",
          .promise = "no job starves",
          .keeps_max_wait = true,
          .make_rule = new_rule<Aging>};
}

}  // namespace chromasim
