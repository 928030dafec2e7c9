#pragma once

#include <map>

#include "scenarios/import/sumo/light.hpp"
#include "scenarios/signals/control/traffic.hpp"
#include "scenarios/signals/signal_set.hpp"

namespace chromasim::signals {

/// Metres before a stop line, along a car's way.
inline constexpr double sight_distance = 200;

/// Turns the places of cars into each light's queues, and estimates when each car could pass.
class Lookout {
 public:
  Lookout(const SumoNetwork& network, std::span<const ControlledLight> lights);

  /// Once a second. `greens` are each light's.
  std::vector<Sight> look(const Traffic& traffic, std::span<const SignalSet> greens);
  /// A light has planned to let the car pass in so many seconds. Lights further on then expect it later.
  void expect(int car, double seconds) { cars_[car].planned_pass = seconds; }

 private:
  struct Signal {
    int light = -1;
    int signal = 0;
    int queue = 0;
  };
  struct Memory {
    double waited = 0;
    /// For how long it has stood although it had green: behind a jam, at a bus stop, or to change lanes.
    double stalled = 0;
    double planned_pass = 0;
    Signal next;
  };
  struct Sighting {
    Signal at;
    Comer comer;
    const CarOnTheRoad* car = nullptr;
    int connection = 0;
    int place_beyond = 0;
  };

  int turn_from(int lane, const std::vector<int>& route, int place) const;
  void follow(const CarOnTheRoad& car, std::vector<Sighting>& sightings) const;
  void remember(Sighting& sighting, std::span<const SignalSet> greens);
  void hold_for_full_exits(std::vector<Sighting>& sightings, const Traffic& traffic) const;
  void add_walkers(const Traffic& traffic, std::vector<Sight>& sights);

  const SumoNetwork& network_;
  std::vector<Signal> signal_of_connection_;
  std::vector<Signal> signal_of_inner_lane_;
  std::map<int, Signal> signal_of_crossing_;
  std::vector<int> queue_counts_;
  std::vector<bool> takes_cars_;  // By lane. The others are for bicycles, buses or walkers.
  std::vector<Memory> cars_;
  std::vector<double> walkers_waited_;
};

}  // namespace chromasim::signals
