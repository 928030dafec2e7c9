#pragma once

#include <span>

#include "chromasim/planning.hpp"
#include "core/bounds/bound_request.hpp"
#include "core/bounds/lower_bound.hpp"

namespace chromasim {

/// A bound that improves with time.
struct BoundMethod {
  std::string_view name;
  /// Methods of one stage run side by side. An earlier stage hands on the time that it does not need.
  int stage = 0;
  /// Whether it applies, and could gain something with so many steps.
  bool (*suits)(const BoundRequest&, Steps) = nullptr;

  // One of the two.
  Cost (*prove)(const BoundRequest&, Budget&) = nullptr;
  /// The bounds of the parts add up.
  Cost (*prove_part)(const BoundRequest&, int part, int part_count, Budget&) = nullptr;
};

std::span<const BoundMethod> bound_methods();

/// The best of `known` and of the methods that suit the problem. It stops when the bound meets the schedule.
/// The analysis must have no speeds.
ProvenBound strengthen(ProvenBound known, const BoundRequest& request, const PlanOptions& options,
                       Budget& budget);

}  // namespace chromasim
