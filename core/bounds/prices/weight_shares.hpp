#pragma once

#include "core/bounds/bound_request.hpp"
#include "core/bounds/prices/ascent.hpp"

namespace chromasim::prices {

/// A bundle ends no sooner than any of its jobs, and a job at least its length after any predecessor. So
/// weight may be passed from a bundle to its jobs, and from a job to its predecessors, and the sum only
/// falls. It falls least when the weight goes to those that end last.
class WeightShares {
 public:
  explicit WeightShares(const Problem& problem);

  template <class Money>
  struct Division {
    std::vector<Money> kept;  ///< By job.
    Money of_lengths = 0;     ///< What the sum gains beside the kept weights times the jobs' ends.
  };
  /// With each weight multiplied by `parts`.
  template <class Money>
  Division<Money> divide(Money parts) const;

  /// Moves the shares towards the jobs that end late. `ends` are by job.
  void adjust(std::vector<double> ends, float step);

 private:
  void move_shares(std::size_t first, std::span<const double> ends, double arrival, double& mean_end);

  const Problem& problem_;
  /// For each job, what it keeps and then what each predecessor gets. Then for each bundle, its jobs' shares.
  std::vector<std::size_t> firsts_;
  Climbers shares_;
  std::vector<float> gradients_;
};

}  // namespace chromasim::prices
