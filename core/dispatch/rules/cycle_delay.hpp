#pragma once

#include <span>

#include "core/dispatch/rules/cycle_design.hpp"

namespace chromasim {

/// What a cycle does to each lane of a brief.
class CycleDelay {
 public:
  explicit CycleDelay(const CycleBrief& brief);

  bool serves(int stage, int lane) const { return services_[stage][lane].is_served; }
  double length_of(std::span<const CyclePhase> phases) const;
  /// These need every lane to be served.
  double saturation(std::span<const CyclePhase> phases, int lane) const;
  double delay_in_a_second(std::span<const CyclePhase> phases) const;

 private:
  /// Of one lane in one stage.
  struct Service {
    bool is_served = false;
    double yielding_share = 0;  ///< Of the lane's cars.
    double gaps_per_second = 0;
    double oncoming_ratio = 0;  ///< The share of the time that the busiest oncoming lane needs.
  };
  struct Supply {
    double cars = 0;  ///< In a cycle.
    double red = 0;
    double red_squared = 0;  ///< Summed over the reds.
  };

  Service service_of(const CycleStage& stage, const CycleLane& lane) const;
  double headway_in(const CyclePhase& phase, int lane, double cycle) const;
  Supply supply_of(std::span<const CyclePhase> phases, int lane, double cycle) const;

  const CycleBrief& brief_;
  std::vector<std::vector<Service>> services_;
};

}  // namespace chromasim
