#pragma once

#include <unordered_map>

#include "scenarios/import/sumo/network.hpp"
#include "scenarios/signals/control/traffic.hpp"
#include "tools/control/sumo_process.hpp"

namespace chromasim {

/// Over the whole network. Times are seconds.
struct StreetTotals {
  int cars = 0;  ///< That entered.
  double time_loss = 0;
  double wait_to_enter = 0;
  int cars_kept_out = 0;
  int walkers = 0;
  int teleports = 0;
  int vehicles_in_collisions = 0;
};

/// Follows SUMO's vehicles and persons from second to second, by numbers in place of its names.
class Street {
 public:
  Street(const SumoNetwork& network, SumoProcess& sumo) : network_(network), sumo_(sumo) {}

  /// The result is good until the next call.
  signals::Traffic take_in(const SumoSecond& second);
  /// By SUMO's measure, in the last second.
  double time_lost_by(int car) const { return cars_[car].last_loss; }
  const StreetTotals& totals() const { return totals_; }

 private:
  struct Car {
    std::string route_id;
    std::vector<int> route;
    double time_loss = 0;
    double last_loss = 0;
  };

  int number_of(const SumoSecond::Vehicle& vehicle);

  const SumoNetwork& network_;
  SumoProcess& sumo_;
  NameIndex car_ids_;
  NameIndex walker_ids_;
  std::deque<Car> cars_;
  std::unordered_map<std::string, int> seconds_kept_out_;
  StreetTotals totals_;
};

}  // namespace chromasim
