#include "scenarios/import/sumo/free_flow.hpp"

#include <algorithm>
#include <cmath>

namespace chromasim {
namespace {

/// Drivers dawdle, and a green that ends too soon costs far more than one that starts late.
constexpr double share_of_speed_limit = 0.9;
constexpr double added_lag = 3;
constexpr double seconds_lost_giving_way = 6;
constexpr double braking = 4.5;  // Metres a second each second, as SUMO's passenger car.

class Drive {
 public:
  explicit Drive(const Journey& journey) : type_(journey.type), speed_(journey.entry.speed) {}

  double time() const { return time_; }

  void along(const SumoLane& lane, double metres) {
    const double wanted = type_.speed_factor * std::min(lane.speed, type_.desired_speed);
    const double limit = share_of_speed_limit * std::min(wanted, type_.top_speed);
    const double entry = std::min(speed_, limit);
    speed_ = std::min(limit, std::sqrt(entry * entry + 2 * type_.acceleration * metres));
    const double run_up = (speed_ * speed_ - entry * entry) / (2 * type_.acceleration);
    time_ += (speed_ - entry) / type_.acceleration + std::max(0.0, metres - run_up) / limit;
  }

  void give_way() { time_ += seconds_lost_giving_way; }

  void stop_for(const Halt& halt) {
    time_ += speed_ / (2 * braking) + halt.duration;
    if (halt.until) time_ = std::max(time_, *halt.until + added_lag);
    speed_ = 0;
  }

 private:
  const VehicleType& type_;
  double time_ = added_lag;
  double speed_;
};

double metres_into(const SumoLane& lane, double position) {
  return std::clamp(position < 0 ? lane.length + position : position, 0.0, lane.length);
}

}  // namespace

std::vector<Passage> passages_on(const std::vector<int>& route, const Journey& journey,
                                 const RoadRouter& router, const SumoNetwork& network,
                                 const ControlledLight& light) {
  std::vector<Passage> passages;
  Drive drive(journey);
  std::vector<Halt> halts = journey.itinerary.halts;
  const Entry& entry = journey.entry;
  for (std::size_t place = entry.first_edge; place + 1 < route.size() && place < entry.last_edge; ++place) {
    const std::vector<int>& choices = router.connections(route[place], route[place + 1]);
    const SumoConnection& connection = network.connections[choices.front()];
    const SumoLane& lane = network.lanes[connection.from];
    double position = 0;
    if (place == entry.first_edge)
      position = entry.is_midway ? lane.length / 2 : metres_into(lane, entry.position);

    // On a route that comes by again, a stop behind the last one is for the next time.
    double last_stop = -1;
    for (auto halt = std::ranges::find(halts, route[place], &Halt::edge); halt != halts.end();
         halt = halts.erase(halt)) {
      const double stop = metres_into(lane, halt->position);
      if (halt->edge != route[place] || stop <= last_stop) break;
      drive.along(lane, std::max(0.0, stop - position));
      drive.stop_for(*halt);
      position = std::max(position, stop);
      last_stop = stop;
    }
    drive.along(lane, lane.length - position);

    const auto has_a_signal = [&](int choice) { return light.movement_of_connection.contains(choice); };
    if (std::ranges::any_of(choices, has_a_signal)) passages.push_back({drive.time(), &choices});
    if (connection.is_minor) drive.give_way();
    for (const int inner : network.inner_lanes(connection))
      drive.along(network.lanes[inner], network.lanes[inner].length);
  }
  return passages;
}

}  // namespace chromasim
