#pragma once

#include "chromasim/problem.hpp"

namespace chromasim {

/// What a problem uses beyond the thesis's plain one. Each feature costs some algorithm its guarantee.
struct Features {
  bool weights = false;     ///< They differ.
  bool weightless = false;  ///< Some job has weight 0.
  bool bundles = false;     ///< They are the objective.
  bool arrivals = false;
  bool after = false;
  bool handover = false;
  bool pins = false;
  bool equal_lengths = true;
  /// The machine cap where it can bind: jobs are not pinned and outnumber the machines.
  std::optional<int> cap;
  Ticks longest = 0;  ///< The thesis's p.
  /// Divides every length, arrival and handover, so a non-preemptive optimum starts jobs on its multiples.
  Ticks grain = 0;

  /// Jobs fill whole slots of one length, so a non-preemptive schedule on the grain is a co-schedule.
  bool fills_slots() const { return grain == longest; }
};

Features features_of(const Problem& problem);

inline bool claims_conflict(const Claim& a, const Claim& b) {
  return a.job != b.job && (a.group == exclusive || a.group != b.group);
}

/// The gap that two jobs must keep, or nothing if they do not conflict.
std::optional<Ticks> conflict_gap(const Problem& problem, JobIndex a, JobIndex b);

/// The earliest start of each job that arrivals and `after` allow.
std::vector<Ticks> earliest_starts(const Problem& problem);

/// Numbers the jobs so that those with the same claims and no explicit edge, which any blocker stops alike,
/// have the same number.
std::vector<int> kinship_of(const Problem& problem);

/// Splits the jobs into chains of `after`, such as the lanes of an intersection. A chain runs one at a time.
std::vector<int> chains_of(const Problem& problem);

}  // namespace chromasim
