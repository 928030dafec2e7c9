#pragma once

#include <array>
#include <cmath>
#include <compare>

#include "core/support/budget.hpp"
#include "core/support/random.hpp"

namespace chromasim::search {

/// A Score in floating point, or a change of one. It only steers: results are compared exactly.
struct Energy {
  double overdue = 0;
  double sum = 0;

  Energy operator-(const Energy& other) const { return {overdue - other.overdue, sum - other.sum}; }
  Energy& operator+=(const Energy& other) { return *this = {overdue + other.overdue, sum + other.sum}; }
  auto operator<=>(const Energy&) const = default;
};

/// Temperatures, in units of the sum.
struct Cooling {
  double hot = 1;
  double cold = 1;
};

/// Metropolis's rule, with the threshold drawn before a move so that a hopeless one can be dropped halfway.
class Thermostat {
 public:
  Thermostat(Random& random, double mean_weight)
      : random_(random), mean_weight_(mean_weight), overdue_price_(4 * mean_weight) {}

  Random& random() { return random_; }
  /// The largest rise to accept for the next move.
  double threshold() { return temperature_ * exponentials_[random_.bits() % table_size]; }
  double rise(const Energy& change) const { return change.sum + overdue_price_ * change.overdue; }

  /// Lateness gets dearer while there is some, so the walk keeps to the edge of what max_wait allows.
  void adjust(double temperature, bool is_overdue) {
    temperature_ = temperature;
    overdue_price_ = is_overdue ? std::min(overdue_price_ * 1.1, 1e6 * mean_weight_)
                                : std::max(overdue_price_ * 0.97, mean_weight_);
  }

 private:
  static constexpr std::size_t table_size = 4096;

  static const float* exponential_quantiles() {
    static const auto table = [] {
      std::array<float, table_size> values{};
      for (std::size_t at = 0; at < table_size; ++at)
        values[at] = static_cast<float>(-std::log((static_cast<double>(at) + 0.5) / table_size));
      return values;
    }();
    return table.data();
  }

  Random& random_;
  const float* exponentials_ = exponential_quantiles();
  double mean_weight_;
  double overdue_price_;
  double temperature_ = 0;
};

/// Cools geometrically over the whole budget, and at the very end to zero. `walk(moves)` tries that many
/// moves and returns the steps they took; `is_overdue()` is about the current state.
template <class Walk, class IsOverdue>
void anneal(Thermostat& thermostat, Cooling cooling, Budget& budget, Walk walk, IsOverdue is_overdue) {
  constexpr int moves_between_adjustments = 64;
  constexpr double quench_share = 0.15;
  budget.is_exhausted();
  const double begun = std::min(budget.fraction_used(), 0.99);
  do {
    const double progress = (budget.fraction_used() - begun) / (1 - begun);
    const double quenched = std::min(1.0, (1 - progress) / quench_share);
    thermostat.adjust(cooling.hot * std::pow(cooling.cold / cooling.hot, progress) * quenched, is_overdue());
  } while (budget.spend(walk(moves_between_adjustments)));
}

}  // namespace chromasim::search
