#pragma once

#include <cstdint>
#include <functional>
#include <span>
#include <vector>

#include "chromasim/problem.hpp"

namespace chromasim {

/// A line in which no job passes an earlier one that it conflicts with. A job gets its turn when all of those
/// have left. Joining and leaving cost only the job's own edges and claims.
class Turnstile {
 public:
  Turnstile(const Problem& problem, std::function<void(JobIndex)> on_turn);

  /// Gives the job the next ticket.
  void join(JobIndex job);
  /// Only a job whose turn it is.
  void leave(JobIndex job);
  /// Empties the line. `jobs` are all that are in it.
  void disband(std::span<const JobIndex> jobs);

  bool contains(JobIndex job) const { return places_[job].ahead >= 0; }
  bool has_turn(JobIndex job) const { return places_[job].ahead == 0; }
  /// The last that the job was given.
  std::int64_t ticket_of(JobIndex job) const { return places_[job].ticket; }
  /// Whether a job in the line conflicts with this claim.
  bool is_wanted_against(const Claim& claim) const;

 private:
  struct Place {
    std::int64_t ticket = 0;
    int ahead = -1;  ///< Neighbours and resources that it still waits for; -1 outside the line.
  };
  struct Queue {
    std::vector<Claim> claims;
    std::size_t next = 0;  ///< Those before it have been let through.
    int through = 0;       ///< Of those, how many have not left.
    int side = 0;
  };

  void let_through(Queue& queue);
  void advance(JobIndex job);

  const Problem& problem_;
  std::function<void(JobIndex)> on_turn_;
  std::vector<Place> places_;
  std::vector<Queue> queues_;
  std::int64_t tickets_ = 0;
};

}  // namespace chromasim
