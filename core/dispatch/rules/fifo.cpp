// First in, first out: no job starts before an earlier one that it conflicts with. Nobody starves.

#include "core/dispatch/online/list_rule.hpp"
#include "core/policies/policy_definition.hpp"

namespace chromasim {
namespace {

class Fifo : public ListRule {
 public:
  explicit Fifo(const Problem& problem) : ListRule(problem) {
    for (JobIndex job = 0; job < problem.job_count(); ++job)
      before_joining_.push_back(1 + count_of(problem.predecessors(job)));
  }

  /// A job takes its place on arriving, even behind unfinished predecessors, as a car does in its lane.
  /// It only may not stand ahead of them, or neither could ever start.
  void on_arrival(JobIndex job) override {
    joining_.assign(1, job);
    while (!joining_.empty()) {
      const JobIndex next = joining_.back();
      joining_.pop_back();
      --before_joining_[next];
      if (before_joining_[next] > 0) continue;
      wait_in_line(next);
      joining_.insert(joining_.end(), problem().successors(next).rbegin(), problem().successors(next).rend());
    }
  }

 private:
  void on_ready(JobIndex job) override {
    if (line().has_turn(job)) return_to_line(job);
  }
  void on_ready_again(JobIndex job) override { return_to_line(job); }

  std::vector<int> before_joining_;
  std::vector<JobIndex> joining_;
};

}  // namespace

PolicyDefinition fifo_policy() {
  return {.name = "fifo",
          .summary = "never overtakes an earlier conflicting job",
          .promise = "no job starves",
          .make_rule = new_rule<Fifo>};
}

}  // namespace chromasim
