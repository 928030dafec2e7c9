#pragma once

#include <memory>
#include <span>

#include "core/bounds/prices/ascent.hpp"
#include "core/bounds/prices/buyer.hpp"
#include "core/support/budget.hpp"

namespace chromasim::prices {

/// The range of prices, which are weights: so much for each tick.
struct Currency {
  float usual_weight = 1;
  float highest_price = 1;
  /// In a proof, weights and prices are whole multiples of one part in this many.
  std::int64_t parts = 1;

  std::int64_t whole(float price) const {
    return static_cast<std::int64_t>(static_cast<double>(price) * static_cast<double>(parts));
  }
};

/// Sets a price on each job in each slot, and knows the most that the jobs of any real schedule would pay.
class Market {
 public:
  virtual ~Market() = default;

  /// These three are of the buyer's own slots.
  virtual void quote(JobIndex job, const Buyer& buyer, std::span<float> prices) const = 0;
  virtual void quote_whole(JobIndex job, const Buyer& buyer, std::span<Cost> prices) const = 0;
  virtual void take_order(JobIndex job, const Buyer& buyer, std::span<const float> usage) = 0;

  /// Raises the prices of what was ordered beyond the supply, and lowers the others. It charges the budget
  /// for the quotes and orders too.
  virtual void adjust(Pace pace, Budget& budget) = 0;

  /// No schedule pays more at the whole prices. Nothing if the budget is too small to prove any figure.
  virtual std::optional<Cost> most_income(Budget& budget) = 0;
};

/// False if the conflicts are only queues at separate locks.
bool may_have_other_cliques(const Problem& problem);

/// A price for each resource, for the machines under a cap, and for cliques that it finds overbooked.
std::unique_ptr<Market> clique_market(const BoundRequest& request, const TimeGrid& grid, Currency currency);

/// A price for each job. Stronger, but it must find the dearest independent set of each slot.
std::unique_ptr<Market> set_market(const BoundRequest& request, const TimeGrid& grid, Currency currency);

}  // namespace chromasim::prices
