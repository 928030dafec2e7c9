#pragma once

#include <bit>
#include <cstdint>
#include <vector>

#include "core/graph/analysis.hpp"

namespace chromasim::exact {

using JobSet = std::uint64_t;
inline constexpr int most_jobs = 64;

inline JobSet only(JobIndex job) {
  return JobSet{1} << job;
}
inline bool holds(JobSet set, JobIndex job) {
  return (set & only(job)) != 0;
}

/// for (JobIndex job : Members{set})
struct Members {
  JobSet set;

  Members begin() const { return *this; }
  static Members end() { return {0}; }
  JobIndex operator*() const { return std::countr_zero(set); }
  void operator++() { set &= set - 1; }
  bool operator==(const Members&) const = default;
};

struct SmallJob {
  Ticks length = 0;
  Ticks deadline = 0;
  Weight weight = 0;
  JobSet rivals = 0;
  JobSet predecessors = 0;
  JobSet successors = 0;
  std::vector<Ticks> gap_to;
  Ticks longest_gap = 0;
};

/// A problem of at most 64 jobs, with its relations as bits.
struct SmallProblem {
  explicit SmallProblem(const Analysis& analysis);

  std::vector<SmallJob> jobs;
  std::optional<int> cap;
  bool has_deadlines = false;
};

/// All that the future depends on, once some slices are fixed.
struct State {
  JobSet unfinished = 0;
  Cost cost = 0;                    ///< Of the finished jobs.
  std::vector<Ticks> left;          ///< Of each job's length.
  std::vector<Ticks> release;       ///< The earliest that each job may run.
  std::vector<Ticks> machine_free;  ///< Ascending. Only where jobs start one by one under a cap.
};

}  // namespace chromasim::exact
