#pragma once

#include "core/model/score.hpp"
#include "core/planners/planner.hpp"

namespace chromasim {

/// The best schedule of one part so far, and what is proven about it. Each step does nothing once the
/// schedule meets the bound, and spends a share of what is left of the budget.
class Attempt {
 public:
  /// Starts from a lower bound, the best greedy order, and each starting method that a policy declares.
  Attempt(const PlanRequest& request, Budget& budget);

  void search_for(double share);
  void search_exhaustively_for(double share);
  Coloring finish();

 private:
  bool is_settled() const { return score_ <= Score{.sum = best_.lower_bound.value()}; }
  void try_starting_methods();
  void offer(Schedule schedule, std::string_view method);

  const PlanRequest& request_;
  Budget& budget_;
  Coloring best_;
  Score score_;
};

}  // namespace chromasim
