#pragma once

#include <compare>

#include "chromasim/schedule.hpp"
#include "core/model/validation.hpp"

namespace chromasim {

/// The latest completion that keeps a job within max_wait.
inline Ticks deadline_of(const Problem& problem, JobIndex job) {
  const std::optional<Ticks> max_wait = problem.max_wait();
  return max_wait ? problem.job(job).arrival + problem.job(job).length + *max_wait : never;
}

/// How planners rank schedules: max_wait comes before the sum.
struct Score {
  Cost overdue = 0;  ///< Ticks by which jobs pass their deadlines, in total.
  Cost sum = 0;

  auto operator<=>(const Score&) const = default;
};

Score score_of(const Problem& problem, const Schedule& schedule);
/// The objective, from each job's completion.
Cost sum_of(const Problem& problem, std::span<const Ticks> completions);

/// 0 for a job without a slice.
std::vector<Ticks> completion_times(const Problem& problem, const Schedule& schedule);

/// Both are of the objective. The sum of weight x arrival is what separates a sum of completions from a sum
/// of flow times.
Cost sum_arrival(const Problem& problem);
Weight total_weight(const Problem& problem);

/// To divide by. A job of weight 0 still has to run, and ranks as if it were very light.
inline double ranking_weight(Weight weight) {
  constexpr double of_the_weightless = 1e-3;
  return weight > 0 ? static_cast<double>(weight) : of_the_weightless;
}

/// Smith's rule: whether `a` has less length for its weight than `b`.
inline bool has_smaller_ratio(Ticks length_a, Weight weight_a, Ticks length_b, Weight weight_b) {
  return Cost{length_a} * weight_b < Cost{length_b} * weight_a;
}

}  // namespace chromasim
