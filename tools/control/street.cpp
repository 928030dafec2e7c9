#include "tools/control/street.hpp"

#include "core/support/containers.hpp"

namespace chromasim {

int Street::number_of(const SumoSecond::Vehicle& vehicle) {
  const auto [number, is_new] = car_ids_.add(vehicle.id);
  if (is_new) {
    cars_.emplace_back();
    ++totals_.cars;
    const auto kept_out = seconds_kept_out_.extract(vehicle.id);
    if (kept_out) totals_.wait_to_enter += kept_out.mapped();
  }
  Car& car = cars_[number];
  if (is_new || car.route_id != vehicle.route) {
    car.route_id = vehicle.route;
    car.route.clear();
    for (const std::string& edge : sumo_.ask([&](SumoLink& link) { return link.route_of(vehicle.id); }))
      car.route.push_back(network_.edge_ids.find(edge).value_or(-1));
  }
  return number;
}

signals::Traffic Street::take_in(const SumoSecond& second) {
  signals::Traffic traffic;
  for (const SumoSecond::Vehicle& vehicle : second.vehicles) {
    const int number = number_of(vehicle);
    Car& car = cars_[number];
    // SUMO has no figure for a vehicle that is off the road.
    car.last_loss = std::max(0.0, vehicle.time_loss - car.time_loss);
    car.time_loss += car.last_loss;
    totals_.time_loss += car.last_loss;
    const std::optional<int> lane = network_.lane_ids.find(vehicle.lane);
    if (lane && vehicle.place >= 0)
      traffic.cars.push_back({number, *lane, vehicle.position, vehicle.speed, &car.route, vehicle.place});
  }
  for (const SumoSecond::Person& person : second.persons) {
    const int number = walker_ids_.add(person.id).index;
    const std::optional<int> next = network_.edge_ids.find(person.next_edge);
    if (next && network_.edges[*next].function == SumoEdge::Function::crossing)
      traffic.walkers.push_back({number, *next});
  }
  for (const std::string& id : second.waiting_to_enter) ++seconds_kept_out_[id];
  totals_.cars_kept_out = count_of(second.waiting_to_enter);
  totals_.walkers = count_of(walker_ids_);
  totals_.teleports += second.teleports;
  totals_.vehicles_in_collisions += second.vehicles_in_collisions;
  return traffic;
}

}  // namespace chromasim
