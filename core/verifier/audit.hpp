#pragma once

#include <array>
#include <limits>
#include <string>

#include "chromasim/verifier.hpp"
#include "core/support/containers.hpp"

namespace chromasim::verifier {

/// Ticks. It holds every whole number of a plan exactly and the fractions of a trace, so one set of
/// rules serves both.
using Moment = long double;
static_assert(std::numeric_limits<Moment>::digits >= 64);

struct Stint {
  Moment start = 0;
  Moment end = 0;
  JobIndex job = 0;
  MachineIndex machine = no_machine;
  bool lost = false;
};

/// The record under examination, and the violations found in it so far.
class Audit {
 public:
  Audit(const Problem& problem, const Schedule& schedule);
  Audit(const Problem& problem, const Trace& trace);

  const Problem& problem() const { return problem_; }
  Moment tolerance() const { return tolerance_; }
  bool is_before(Moment early, Moment late) const { return early < late - tolerance_; }

  /// Both by start time.
  std::span<const Stint> stints() const { return stints_; }
  std::span<const Stint> stints_of(JobIndex job) const { return stints_of_[job]; }

  Moment work_needed(JobIndex job) const;
  Moment work_done(JobIndex job) const;
  Moment work_tolerance(JobIndex job) const;
  bool is_unfinished(JobIndex job) const;
  /// For a job that ran at all.
  Moment completion(JobIndex job) const;
  Moment wait(JobIndex job) const;

  /// Counts a violation. `describe` builds it, and is called only for the first ones of each rule.
  template <class Describe>
  void report(Rule rule, Describe describe) {
    if (++counts_.at(static_cast<std::size_t>(rule)) > most_kept_of_a_rule) return;
    violations_.push_back(describe());
    violations_.back().rule = rule;
  }
  bool found(Rule rule) const { return counts_.at(static_cast<std::size_t>(rule)) > 0; }
  Verdict verdict() const;

  double seconds(Moment moment) const { return problem_.units().seconds(moment); }
  /// For messages: "2.5 s" and "'backup'".
  std::string time_text(Moment moment) const;
  std::string name(JobIndex job) const;

 private:
  static constexpr std::size_t most_kept_of_a_rule = 100;

  void index_stints();

  const Problem& problem_;
  std::span<const double> work_;
  std::span<const double> speeds_;
  double top_speed_ = 1;
  Moment tolerance_ = 0;
  std::vector<Stint> stints_;
  Lists<Stint> stints_of_;
  std::array<std::size_t, static_cast<std::size_t>(Rule::round) + 1> counts_{};
  std::vector<Violation> violations_;
};

// The rules, by file.
void check_exclusion(Audit& audit);
void check_starvation(Audit& audit);
void check_machines(Audit& audit);
void check_rounds(Audit& audit);
/// Last, because a job that had to share a link or a machine is not also blamed for running long.
void check_each_job(Audit& audit);

Metrics measure(const Audit& audit);

/// Calls `visit(stint, running)` for each stint by start, with how many run once it has started.
template <class Visit>
void sweep_running(const Audit& audit, Visit visit) {
  MinHeap<Moment> ends;
  for (const Stint& stint : audit.stints()) {
    while (!ends.empty() && !audit.is_before(stint.start, ends.top())) ends.pop();
    ends.push(stint.end);
    visit(stint, count_of(ends));
  }
}

}  // namespace chromasim::verifier
