#pragma once

#include <functional>

#include "core/support/budget.hpp"
#include "core/support/random.hpp"

namespace chromasim::search {

/// Runs batches of independent tasks on all threads. A task's seed and budget depend only on its place in
/// the sequence of batches, so the number of threads changes nothing but the time taken.
class Crew {
 public:
  using Task = std::function<void(int index, Random& random, Budget& budget)>;

  Crew(const PlanOptions& options, Budget& budget);

  /// How many tasks to put in a batch. Under a time limit one for each thread, and otherwise a fixed number.
  int width() const { return width_; }
  Budget& budget() { return budget_; }
  Random& random() { return random_; }

  /// Spends `share` of what is left of the budget on `count` tasks.
  void run(int count, double share, const Task& task);

 private:
  Budget& budget_;
  Random random_;
  int threads_;
  int width_;
};

}  // namespace chromasim::search
