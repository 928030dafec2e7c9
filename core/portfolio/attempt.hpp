#pragma once

#include "core/model/score.hpp"
#include "core/portfolio/online_start.hpp"

namespace chromasim {

/// The best schedule of one part so far, and what is proven about it. Each step does nothing once the
/// schedule meets the bound, and spends a share of what is left of the budget.
class Attempt {
 public:
  /// Starts from a lower bound, the best greedy order, each starting method that a policy declares, and the
  /// best online rule.
  Attempt(const PlanRequest& request, const PartOfOnlineStart& online, Budget& budget);

  bool can_prove() const;
  void search_for(double share);
  void search_exhaustively_for(double share);
  Coloring finish();

 private:
  bool is_settled() const { return !best_.slices.empty() && score_ <= Score{.sum = good_enough_}; }
  void try_greedy_orders();
  void try_online_rules(const PartOfOnlineStart& online);
  void try_starting_methods();
  void offer(Schedule schedule, std::string_view method);

  const PlanRequest& request_;
  Budget& budget_;
  Coloring best_;
  Score score_;
  Cost allowance_ = 0;  // For the rounding of durations.
  Cost good_enough_ = 0;
};

}  // namespace chromasim
