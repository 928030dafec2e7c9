#pragma once

// The independent check of plans, traces and anyone's schedules. It shares no code with any policy.

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "chromasim/schedule.hpp"

namespace chromasim {

enum class Rule {
  overlap,      ///< Conflicting jobs ran at once. Breaks mutual exclusion.
  handover,     ///< A resource changed hands too fast. Breaks mutual exclusion.
  unfinished,   ///< A job ran for less than its length. Breaks no starvation.
  max_wait,     ///< A job waited too long. Breaks no starvation.
  length,       ///< A job ran for too long, or a slice is empty or overlaps one of the same job.
  arrival,      ///< A job started before it arrived.
  after,        ///< A job started before a predecessor was done.
  machine_cap,  ///< More jobs ran at once than there are machines.
  machine,      ///< A machine ran two jobs at once, or a pinned job ran elsewhere.
  preemption,   ///< A job was interrupted in a model that forbids it.
  round,        ///< In co-scheduling, a job started while an earlier round was running.
  outage,       ///< A job ran on a machine or link that was down.
};
std::string_view rule_name(Rule rule);

struct Violation {
  Rule rule = Rule::overlap;
  std::vector<JobIndex> jobs;
  std::string resource;  ///< Empty where none is involved.
  double time = 0;       ///< Seconds.
  std::string message;
};

/// Seconds. Means are weighted. A job that never ran counts in none of them.
struct Metrics {
  double sum_completion = 0;  ///< Of the objective: jobs or bundles.
  double mean_completion = 0;
  double mean_flow = 0;
  double mean_wait = 0;
  double p95_wait = 0;
  double longest_wait = 0;
  double makespan = 0;
  double utilisation = 0;  ///< Busy time over makespan x machines; without a cap, the most in use at once.
  int peak_running = 0;
  std::size_t preemptions = 0;
  double mean_bundle_flow = 0;  ///< From its first job's arrival to its last job's end. 0 without bundles.
};

struct Verdict {
  bool mutual_exclusion = true;
  bool no_starvation = true;
  bool valid = true;                  ///< Every rule holds.
  std::vector<Violation> violations;  ///< By time; at most 100 of each rule.
  std::size_t violation_count = 0;
  double tolerance = 0;  ///< The most seconds allowed anywhere for rounding; 0 for a schedule.
  Metrics metrics;
};

/// Both throw InputError for a slice that names no job of the problem.
Verdict verify(const Problem& problem, const Schedule& schedule);
Verdict verify(const Problem& problem, const Trace& trace);

}  // namespace chromasim
