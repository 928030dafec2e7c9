#pragma once

#include <algorithm>

#include "chromasim/simulation.hpp"
#include "core/support/random.hpp"

namespace chromasim {

/// A run that has met this many recurring outages is given up.
inline constexpr std::size_t most_recurrences = 2'000'000;

/// Draws the spells of a recurring outage, one after another.
class Recurrence {
 public:
  explicit Recurrence(const RecurringOutage& outage) : Recurrence(outage, Random(outage.seed)) {}
  Recurrence(const RecurringOutage& outage, Random random)
      : outage_(&outage), random_(random), up_since_(outage.start) {}

  /// The same spell for each of the machines or links that fail together.
  std::vector<Outage> next() {
    constexpr double least_relative_length = 1e-12;  // So that a late spell still ends after it starts.
    const double start = up_since_ + outage_->mean_up * random_.exponential();
    const double length = std::max(outage_->mean_down * random_.exponential(), start * least_relative_length);
    up_since_ = start + length;
    std::vector<Outage> spells;
    for (const int index : outage_->indices)
      spells.push_back(
          {.of = outage_->of, .index = index, .start = start, .end = up_since_, .is_random = true});
    return spells;
  }

 private:
  const RecurringOutage* outage_;
  Random random_;
  double up_since_;
};

/// The environment's outages, with the recurring ones that a run would meet until `time`.
std::vector<Outage> outages_until(const Environment& environment, double time);

/// By machine or link and then by start, with those of one thing that overlap or touch made one.
std::vector<Outage> joined_outages(std::vector<Outage> outages);

}  // namespace chromasim
