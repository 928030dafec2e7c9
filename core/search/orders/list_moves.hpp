#pragma once

#include <span>
#include <vector>

#include "core/graph/analysis.hpp"
#include "core/support/random.hpp"

namespace chromasim::search {

/// What moves as one.
enum class Mover {
  family,  ///< See `families_of`. In a flow shop this finds the permutation.
  job,
};

struct JobList {
  std::vector<int> order;              ///< Of the movers.
  std::vector<MachineIndex> machines;  ///< By job. With no_machine, the clock chooses.
};

/// The jobs in an order that respects `after`, and gives back the schedule as nearly as a list can.
std::vector<JobIndex> jobs_as_scheduled(const Problem& problem, const Schedule& schedule);

/// Random changes to a list that keep `after`, and leave all before a given place as it is.
class ListMoves {
 public:
  /// The list begins as the schedule has it.
  ListMoves(const Analysis& analysis, Mover mover, const Schedule& start, Random& random);

  int size() const { return count_of(movers_); }
  std::span<const JobIndex> jobs_at(int place) const { return movers_[listing.order[place]]; }
  /// The first, which is the only one if jobs move.
  JobIndex job_at(int place) const { return jobs_at(place).front(); }

  /// Changes some of the places from `place` up to `end`. Returns how many, or 0.
  int make(int place, int end);
  void undo();

  JobList listing;

 private:
  int place_of_any(int end);
  int place_of_a_rival(int end);
  bool carry_back(std::span<int> stretch);
  bool carry_forward(std::span<int> stretch);
  template <class TiedTo>
  bool carry(std::span<int> stretch, TiedTo tied_to);

  const Analysis& analysis_;
  const Problem& problem_;
  Random& random_;
  Mover mover_;
  Lists<JobIndex> movers_;
  int place_ = 0;
  std::vector<int> order_before_;
  MachineIndex machine_before_ = no_machine;
  std::vector<int> carried_;
  std::vector<bool> is_tied_;
};

}  // namespace chromasim::search
