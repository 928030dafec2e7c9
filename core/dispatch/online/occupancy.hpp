#pragma once

#include <algorithm>
#include <span>
#include <vector>

#include "core/model/handovers.hpp"

namespace chromasim {

/// Who holds what right now. Every query costs only the job's own edges and claims.
class Occupancy {
 public:
  explicit Occupancy(const Problem& problem)
      : problem_(problem),
        tick_(problem.units().seconds(1)),
        holds_(problem.job_count()),
        holdings_(problem.resource_count()) {}

  bool holds(JobIndex job) const { return holds_[job]; }
  std::span<const JobIndex> holders(ResourceIndex resource) const { return holdings_[resource].holders; }

  bool is_held_against(const Claim& claim) const {
    const Holding& holding = holdings_[claim.resource];
    return !holding.holders.empty() && (holding.is_mixed || holding.side != side_of(claim));
  }
  /// When any handover to this claim is over, were the resource not held against it.
  double clear_at(const Claim& claim) const {
    const Holding& holding = holdings_[claim.resource];
    return holding.side == side_of(claim) ? holding.open_from : holding.clear_at;
  }
  double clear_at(JobIndex job) const {
    double time = 0;
    for (const Claim& claim : problem_.claims_of(job)) time = std::max(time, clear_at(claim));
    return time;
  }

  /// Calls `visit(holder, handover)` for each job in the way of `job`, once for everything that they share.
  template <class Visit>
  void for_each_blocker(JobIndex job, Visit visit) const {
    for (const JobIndex neighbour : problem_.neighbours(job)) {
      if (holds_[neighbour]) visit(neighbour, 0.0);
    }
    for (const Claim& claim : problem_.claims_of(job)) {
      if (!is_held_against(claim)) continue;
      for (const JobIndex holder : holders(claim.resource)) {
        if (holder != job) visit(holder, handover_of(claim.resource));
      }
    }
  }
  bool is_blocked(JobIndex job) const {
    return std::ranges::any_of(problem_.neighbours(job),
                               [&](JobIndex neighbour) { return holds_[neighbour]; }) ||
           std::ranges::any_of(problem_.claims_of(job),
                               [&](const Claim& claim) { return is_held_against(claim); });
  }

  void acquire(JobIndex job) {
    holds_[job] = true;
    for (const Claim& claim : problem_.claims_of(job)) {
      Holding& holding = holdings_[claim.resource];
      holding.is_mixed = is_held_against(claim);
      holding.open_from = clear_at(claim);
      holding.side = side_of(claim);
      holding.holders.push_back(job);
    }
  }

  void release(JobIndex job, double now) {
    holds_[job] = false;
    for (const Claim& claim : problem_.claims_of(job)) {
      Holding& holding = holdings_[claim.resource];
      *std::ranges::find(holding.holders, job) = holding.holders.back();
      holding.holders.pop_back();
      holding.clear_at = now + handover_of(claim.resource);
    }
  }

 private:
  struct Holding {
    std::vector<JobIndex> holders;
    int side = 0;
    bool is_mixed = false;  ///< A rule has let holders of several sides in. It is so until all have left.
    double open_from = 0;   ///< To that side.
    double clear_at = 0;    ///< To any other.
  };

  double handover_of(ResourceIndex resource) const {
    return tick_ * static_cast<double>(problem_.resource(resource).handover);
  }

  const Problem& problem_;
  double tick_;
  std::vector<bool> holds_;
  std::vector<Holding> holdings_;
};

}  // namespace chromasim
