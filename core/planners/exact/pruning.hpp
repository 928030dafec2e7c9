#pragma once

// The two reasons to abandon a partial schedule: it cannot beat the best, or one as good has been explored.

#include <optional>
#include <unordered_map>
#include <utility>

#include "core/bounds/machine_bounds.hpp"
#include "core/planners/exact/small_problem.hpp"

namespace chromasim::exact {

class StateBounds {
 public:
  explicit StateBounds(const SmallProblem& problem) : problem_(problem) {}

  /// No completion of the state has a smaller sum. Nothing if it must miss a deadline.
  /// It may stop improving the bound on reaching `enough`.
  std::optional<Cost> lower_bound(const State& state, Cost enough);

 private:
  struct Clique {
    JobSet jobs = 0;
    Ticks handover = 0;
  };
  using Partition = std::vector<Clique>;

  const std::vector<Partition>& partitions_of(JobSet jobs);
  Partition first_fit(const std::vector<JobIndex>& order) const;
  std::span<Task> tasks_of(JobSet jobs, const State& state);

  const SmallProblem& problem_;
  std::unordered_map<JobSet, std::vector<Partition>> partitions_;
  std::vector<Task> tasks_;
  MachineBounds bounds_;
};

/// Explored states, by the work that they have left.
///
/// If one state's releases are all at most d later than another's, any future of the other, delayed by d, is
/// a future of the one. So it does as well if its cost is lower by d x the unfinished weight.
class ExploredStates {
 public:
  ExploredStates(const SmallProblem& problem, bool jobs_run_in_pieces)
      : problem_(problem), jobs_run_in_pieces_(jobs_run_in_pieces) {}

  /// Whether the work left in every state of the problem can be told apart.
  static bool can_number_pieces(const SmallProblem& problem);

  /// Counts the state as explored. Returns false, and does not, if an explored one does as well.
  bool admit(const State& state);
  /// Times compared since the last call.
  std::int64_t take_work() { return std::exchange(work_, 0); }

 private:
  struct Labels {
    std::vector<Cost> costs;
    std::vector<Ticks> times;  ///< The releases and machine times of each, end to end.
  };
  struct KeyHash {
    std::size_t operator()(Cost key) const {
      constexpr std::size_t mixer = 0x9E3779B97F4A7C15;
      const auto low = static_cast<std::size_t>(key);
      const auto high = static_cast<std::size_t>(key >> 64);
      return low ^ (high * mixer);
    }
  };

  Cost key_of(const State& state) const;
  /// As a state with this cost and `times_`. The newest labels are tried first.
  bool any_does_as_well(const Labels& labels, Cost cost, Weight unfinished_weight);

  const SmallProblem& problem_;
  bool jobs_run_in_pieces_;
  std::unordered_map<Cost, Labels, KeyHash> labels_;
  std::vector<Ticks> times_;
  std::size_t bytes_ = 0;
  std::int64_t work_ = 0;
};

}  // namespace chromasim::exact
