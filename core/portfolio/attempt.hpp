#pragma once

#include "core/bounds/lower_bound.hpp"
#include "core/model/score.hpp"
#include "core/portfolio/online_start.hpp"

namespace chromasim {

/// The best schedule of one part so far, and what is proven about it. Each step does nothing once the
/// schedule meets the bound, and spends a share of what is left of the budget.
class Attempt {
 public:
  /// Starts from a quick lower bound and the best greedy order.
  Attempt(const PlanRequest& request, Budget& budget);

  void try_thin_methods();
  /// Each starting method that a policy declares, and the best online rule.
  void try_other_starts(const PartOfOnlineStart& online);
  void strengthen_bound_for(double share);
  /// Under a long budget: ever longer turns of both, which together take a few percent of it. So an easy
  /// problem ends early, and an early Ctrl-C gets a good schedule.
  void search_and_bound_in_short_turns();
  bool can_prove() const;
  void search_for(double share);
  void search_exhaustively_for(double share);
  Coloring finish();

 private:
  bool is_settled() const { return !best_.slices.empty() && score_ <= Score{.sum = good_enough()}; }
  Cost good_enough() const { return bound_.sum + allowance_; }
  bool rules_go_first() const;
  void try_greedy_orders();
  void try_online_rules(const PartOfOnlineStart& online);
  void try_starting_methods();
  void announce() const;
  void offer(Schedule schedule, std::string_view method);

  const PlanRequest& request_;
  Budget& budget_;
  Coloring best_;
  Score score_;
  ProvenBound bound_;
  Cost allowance_ = 0;  // For the rounding of durations.
};

}  // namespace chromasim
