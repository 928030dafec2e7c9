#pragma once

// Simulated annealing, as all the walks share it. A move that raises the sum by d is accepted with
// probability exp(-d / temperature), so a walk leaves poor optima while hot and settles as it cools.
// Lateness past max_wait is not forbidden but priced. The rule costs one random draw for each move.

#include <algorithm>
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
  Energy& operator+=(const Energy& other) {
    overdue += other.overdue;
    sum += other.sum;
    return *this;
  }
  auto operator<=>(const Energy&) const = default;
};

/// Temperatures, in units of the sum.
struct Cooling {
  double hot = 1;
  double cold = 1;

  Cooling scaled(double factor) const { return {hot * factor, cold * factor}; }
};

/// From 0 to 1. A walk with too few steps for each job could not repair a hot start, so it starts colder.
inline double affordable_heat(const Budget& budget, double jobs, double steps_per_job_for_full_heat) {
  const double steps_per_job = static_cast<double>(budget.steps_left() + 1) / jobs;
  return std::min(1.0, std::sqrt(steps_per_job / steps_per_job_for_full_heat));
}

/// Metropolis's rule, with the threshold drawn before a move so that a hopeless one can be dropped halfway.
class Thermostat {
 public:
  Thermostat(Random& random, double mean_weight)
      : random_(random), mean_weight_(mean_weight), overdue_price_(first_overdue_price * mean_weight) {}

  Random& random() { return random_; }
  /// The largest rise to accept for the next move.
  double threshold() { return temperature_ * exponentials_[random_.bits() % table_size]; }
  double rise(const Energy& change) const { return change.sum + overdue_price_ * change.overdue; }

  /// Lateness gets dearer while there is some, so the walk keeps to the edge of what max_wait allows.
  void adjust(double temperature, bool is_overdue) {
    temperature_ = temperature;
    if (is_overdue) {
      overdue_price_ = std::min(overdue_price_ * overdue_price_rise, highest_overdue_price * mean_weight_);
    } else {
      overdue_price_ = std::max(overdue_price_ * overdue_price_fall, mean_weight_);
    }
  }

 private:
  // The price of being overdue by a tick, in mean weights. Dearer keeps max_wait sooner and explores less.
  static constexpr double first_overdue_price = 4;
  static constexpr double highest_overdue_price = 1e6;
  // For each adjustment. It rises faster than it falls, so most of the walk is within max_wait.
  static constexpr double overdue_price_rise = 1.1;
  static constexpr double overdue_price_fall = 0.97;
  /// A table saves a logarithm for each move. A larger one has a longer tail, and takes more of the cache.
  static constexpr std::size_t table_size = 4096;

  static const float* exponential_quantiles() {
    static const auto table = [] {
      std::array<float, table_size> values{};
      for (std::size_t at = 0; at < table_size; ++at) {
        const double middle_of_cell = (static_cast<double>(at) + 0.5) / table_size;
        values[at] = static_cast<float>(-std::log(middle_of_cell));
      }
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
  // Fewer follow the cooling more closely, and pay for a power more often.
  constexpr int moves_between_adjustments = 64;
  // The last part of the walk, which falls to zero. More polishes for longer, and explores for less.
  constexpr double quench_share = 0.15;
  // Below 1, so that progress is defined even if the budget is already spent.
  constexpr double latest_beginning = 0.99;

  budget.refresh();
  const double begun = std::min(budget.fraction_used(), latest_beginning);
  while (true) {
    const double progress = (budget.fraction_used() - begun) / (1 - begun);
    const double temperature = cooling.hot * std::pow(cooling.cold / cooling.hot, progress);
    const double quenched = std::min(1.0, (1 - progress) / quench_share);
    thermostat.adjust(temperature * quenched, is_overdue());
    const Steps steps = walk(moves_between_adjustments);
    if (!budget.spend(steps)) return;
  }
}

/// For a walk with `step(thermostat)`, which returns its steps, and `is_overdue()`.
template <class Walk>
void anneal_by_steps(Thermostat& thermostat, Cooling cooling, Budget& budget, Walk& walk) {
  const auto make_moves = [&](int moves) {
    constexpr Steps most_steps_between_looks = 200'000;  // Dear moves would otherwise overrun the budget.
    Steps steps = 0;
    for (int move = 0; move < moves && steps < most_steps_between_looks; ++move)
      steps += walk.step(thermostat);
    return steps;
  };
  anneal(thermostat, cooling, budget, make_moves, [&] { return walk.is_overdue(); });
}

}  // namespace chromasim::search
