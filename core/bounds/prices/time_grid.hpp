#pragma once

#include <algorithm>
#include <vector>

#include "core/bounds/bound_request.hpp"

namespace chromasim::prices {

/// A stretch of time within which a price is constant.
using Slot = int;

/// Slots from the first arrival until a little after the known schedule ends. Later time is free.
class TimeGrid {
 public:
  /// A slot for each step of the problem's own time if `wanted` allows that. Otherwise about that many, and
  /// narrowest where the schedule has most events.
  TimeGrid(const BoundRequest& request, int wanted);

  int size() const { return count_of(edges_) - 1; }
  /// `size()` is a slot too: it begins where the last one ends.
  Ticks start_of(Slot slot) const { return edges_[slot]; }
  Ticks width_of(Slot slot) const { return edges_[slot + 1] - edges_[slot]; }
  Slot slot_at(Ticks time) const {
    return std::max(0, static_cast<int>(std::ranges::upper_bound(edges_, time) - edges_.begin()) - 1);
  }
  /// Whether every length, arrival and handover is a whole number of slots.
  bool is_exact() const { return is_exact_; }

 private:
  std::vector<Ticks> edges_;
  bool is_exact_ = false;
};

}  // namespace chromasim::prices
