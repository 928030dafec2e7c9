#pragma once

// One job by itself: it pays its weight for each tick until it ends, and the price of each tick that it
// holds.

#include <span>
#include <vector>

#include "core/bounds/prices/time_grid.hpp"

namespace chromasim::prices {

struct Buyer {
  Ticks release = 0;
  Ticks latest_end = never;
  Ticks length = 0;
  Ticks hold = 0;  ///< Its length, and the handover that every rival owes it.
  bool may_pause = false;
  /// It pays in the slots from `first` up to `end`. To give it the later ones free only weakens the bound.
  Slot first = 0;
  Slot end = 0;

  int slot_count() const { return end - first; }
};

/// The least that it can pay beyond ending at release + length. `prices` are of its own slots.
Cost least_payment(const Buyer& buyer, const TimeGrid& grid, Cost weight, std::span<const Cost> prices);

/// A blend of a buyer's cheapest choices. Unlike the very cheapest, it changes smoothly with the prices.
struct Blend {
  double least_payment = 0;
  double mean_delay = 0;
};

/// An object only to keep its working memory between calls.
class Blender {
 public:
  explicit Blender(const TimeGrid& grid) : grid_(grid) {}

  /// Fills `usage` with the share of each of the buyer's slots that the blend holds.
  Blend blend(const Buyer& buyer, double weight, std::span<const float> prices, float temperature,
              std::span<float> usage);

 private:
  struct Choice {
    double payment = 0;
    Ticks delay = 0;
    Slot start_slot = 0;
    Slot end_slot = 0;
  };
  /// With pauses: from this choice on, the buyer holds so much more or less of a slot.
  struct Change {
    int choice = 0;
    Slot slot = 0;
    Ticks amount = 0;
  };

  Blend weigh_choices(double least_scale, float temperature);
  void use_whole(const Buyer& buyer, std::span<float> usage);
  void use_with_pauses(const Buyer& buyer, std::span<float> usage);

  const TimeGrid& grid_;
  std::vector<Choice> choices_;
  std::vector<float> chances_;
  std::vector<Change> changes_;
  std::vector<double> totals_;
  std::vector<float> steps_;
};

}  // namespace chromasim::prices
