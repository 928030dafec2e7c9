#pragma once

#include <array>
#include <string>

#include "core/support/containers.hpp"
#include "core/verifier/stints.hpp"

namespace chromasim::verifier {

/// A length of time or an amount of work: ticks, known to within a slack like any instant.
using Amount = Instant;

inline bool is_less(Amount small, Amount large) {
  return is_before(small, large);
}

/// The record under examination, and the violations found in it so far.
class Audit {
 public:
  Audit(const Problem& problem, std::vector<Row> rows, const Circumstances& circumstances);

  const Problem& problem() const { return problem_; }
  const Circumstances& circumstances() const { return circumstances_; }
  const Stints& stints() const { return stints_; }
  std::span<const Stint> stints_of(JobIndex job) const { return stints_.of(job); }

  // The limits as the user wrote them, which need not be whole ticks.
  Instant arrival(JobIndex job) const;
  Amount handover(ResourceIndex resource) const;
  std::optional<Amount> max_wait() const;
  /// A length that was rounded up is met by anything from the written one to the rounded one.
  Amount least_work(JobIndex job) const;
  Amount most_work(JobIndex job) const;

  Amount work_in(const Stint& stint) const;
  Amount work_done(JobIndex job) const;
  bool is_unfinished(JobIndex job) const;
  /// These two are for a job that ran at all.
  Instant completion(JobIndex job) const;
  Amount running_time(JobIndex job) const;

  /// A job that had to share a link or a machine is slowed by that, and not also blamed for running long.
  void note_sharing(JobIndex job) { has_shared_[job] = true; }
  bool has_shared(JobIndex job) const { return has_shared_[job]; }

  /// Once it is known who shared, since their stints do not show how much work they held.
  void find_lost_stints();

  /// Counts a violation. `describe` builds it, and is called only for the first ones of each rule.
  template <class Describe>
  void report(Rule rule, Describe describe) {
    std::size_t& count = counts_.at(static_cast<std::size_t>(rule));
    ++count;
    if (count > most_kept_of_a_rule) return;
    violations_.push_back(describe());
    violations_.back().rule = rule;
  }
  Verdict verdict() const;

  double seconds(Moment moment) const { return problem_.units().seconds(moment); }
  double seconds(Instant instant) const { return seconds(instant.ticks); }
  /// For messages: "2.5 s" and "'backup'".
  std::string time_text(Moment moment) const;
  std::string time_text(Instant instant) const { return time_text(instant.ticks); }
  std::string name(JobIndex job) const;

 private:
  static constexpr std::size_t most_kept_of_a_rule = 100;

  bool found(Rule rule) const { return counts_.at(static_cast<std::size_t>(rule)) > 0; }

  const Problem& problem_;
  const Circumstances& circumstances_;
  const AsWritten& as_written_;
  Stints stints_;
  std::vector<bool> has_shared_;
  std::array<std::size_t, static_cast<std::size_t>(Rule::outage) + 1> counts_{};
  std::vector<Violation> violations_;
};

// The rules, by file.
void check_exclusion(Audit& audit);
void check_starvation(Audit& audit);
void check_machines(Audit& audit);
void check_outages(Audit& audit);
void check_rounds(Audit& audit);
void check_each_job(Audit& audit);

/// Whether a machine or link that the stint needs goes down just as it ends.
bool ends_at_an_outage(const Audit& audit, const Stint& stint);

Metrics measure(const Audit& audit);

}  // namespace chromasim::verifier
