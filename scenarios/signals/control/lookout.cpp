#include "scenarios/signals/control/lookout.hpp"

#include <algorithm>
#include <cmath>

#include "core/support/containers.hpp"

namespace chromasim::signals {
namespace {

// Metres and seconds.
constexpr double acceleration = 2;  // A little below SUMO's passenger car, since drivers dawdle.
constexpr double share_of_the_limit = 0.95;
constexpr double cycling_speed = 5.5;
constexpr double standing_speed = 1;
/// A car that is slower inside the junction may not be out of it when its foes come.
constexpr double crawling_speed = 3;
constexpr double room_of_a_car = 7.5;
/// A queue starts to move from its front, and the start runs back this fast.
constexpr double starting_wave = 5;
constexpr double time_to_react = 3;
/// A car that has stalled for a second is expected to stay for this many more, up to the limit.
constexpr double persistence_of_a_stall = 2;
constexpr double longest_stall = 20;
/// So that a stalled lane is given another try.
constexpr double stall_forgotten_each_second = 0.5;
/// How far beyond the stop line a jam counts, and the least wait that it means.
constexpr double exit_length = 80;
constexpr double wait_for_an_exit = 8;

/// A car that speeds up to each lane's limit, and meets nobody.
struct FreeRun {
  double speed = 0;
  double metres = 0;
  double seconds = 0;

  void along(double length, double limit) {
    const double entry = std::min(speed, limit);
    speed = std::min(limit, std::sqrt(entry * entry + 2 * acceleration * length));
    const double run_up = (speed * speed - entry * entry) / (2 * acceleration);
    seconds += (speed - entry) / acceleration + std::max(0.0, length - run_up) / limit;
    metres += length;
  }
};

}  // namespace

Lookout::Lookout(const SumoNetwork& network, std::span<const ControlledLight> lights)
    : network_(network),
      signal_of_connection_(network.connections.size()),
      signal_of_inner_lane_(network.lanes.size()) {
  for (const SumoLane& lane : network.lanes)
    takes_cars_.push_back(lane.allows("passenger") || lane.allows("bus"));
  for (int light = 0; light < count_of(lights); ++light) {
    std::map<int, int> queue_of_lane;
    for (const auto& [index, signal] : lights[light].movement_of_connection) {
      const SumoConnection& connection = network.connections[index];
      const int queue = queue_of_lane.try_emplace(connection.from, count_of(queue_of_lane)).first->second;
      signal_of_connection_[index] = {light, signal, queue};
      for (const int inner : network.inner_lanes(connection))
        signal_of_inner_lane_[inner] = {light, signal, queue};
      if (network.edge_of(connection.to).function != SumoEdge::Function::crossing) continue;
      // Two crossings may begin on one corner, and do not queue behind each other.
      const int own_queue = queue_of_lane.try_emplace(connection.to, count_of(queue_of_lane)).first->second;
      signal_of_crossing_[network.lanes[connection.to].edge] = {light, signal, own_queue};
    }
    queue_counts_.push_back(count_of(queue_of_lane));
  }
}

/// The connection that a car in the lane will take to the next edge, after as few lane changes as may be.
/// -1 if there is none.
int Lookout::turn_from(int lane, const std::vector<int>& route, int place) const {
  constexpr double cost_of_a_later_change = 0.7;
  constexpr double cost_of_another_kind_of_lane = 10;
  const auto leads_on = [&](int from) {
    if (place + 2 >= count_of(route)) return true;
    return std::ranges::any_of(network_.lanes[from].connections, [&](int connection) {
      return network_.lanes[network_.connections[connection].to].edge == route[place + 2];
    });
  };
  int best = -1;
  double least_cost = HUGE_VAL;
  for (const int from : network_.edge_of(lane).lanes) {
    for (const int connection : network_.lanes[from].connections) {
      const int to = network_.connections[connection].to;
      if (network_.lanes[to].edge != route[place + 1]) continue;
      double cost = std::abs(from - lane);
      if (!leads_on(to)) cost += cost_of_a_later_change;
      if (takes_cars_[from] != takes_cars_[lane]) cost += cost_of_another_kind_of_lane;
      if (cost >= least_cost) continue;
      least_cost = cost;
      best = connection;
    }
  }
  return best;
}

void Lookout::follow(const CarOnTheRoad& car, std::vector<Sighting>& sightings) const {
  const std::vector<int>& route = *car.route;
  FreeRun run{.speed = car.speed};
  const auto drive = [&](int lane, double from) {
    const SumoLane& road = network_.lanes[lane];
    const double limit = takes_cars_[lane] ? share_of_the_limit * road.speed : cycling_speed;
    run.along(std::max(0.0, road.length - from), limit);
  };
  const auto drive_through = [&](const SumoConnection& connection) {
    for (const int inner : network_.inner_lanes(connection)) drive(inner, 0);
    drive(connection.to, 0);
    return connection.to;
  };

  int lane = car.lane;
  int place = car.place;
  drive(lane, car.position);
  if (network_.edge_of(lane).function == SumoEdge::Function::internal) {
    if (network_.lanes[lane].connections.empty()) return;
    lane = drive_through(network_.connections[network_.lanes[lane].connections.front()]);
    ++place;
  }
  bool is_next = true;
  for (; place + 1 < count_of(route) && run.metres <= sight_distance; ++place) {
    const int connection = turn_from(lane, route, place);
    if (connection < 0) return;
    if (const Signal signal = signal_of_connection_[connection]; signal.light >= 0) {
      const Comer comer{.number = car.number,
                        .signal = signal.signal,
                        .ready = run.seconds,
                        .distance = run.metres,
                        .is_standing = car.speed < standing_speed,
                        .is_next = is_next};
      sightings.push_back({signal, comer, &car, connection, place + 1});
      // The plan is a second old.
      const double planned = cars_[car.number].planned_pass - 1;
      if (is_next && planned > run.seconds + time_to_react)
        run = {.speed = run.speed / 2, .metres = run.metres, .seconds = planned};
      is_next = false;
    }
    lane = drive_through(network_.connections[connection]);
  }
}

void Lookout::remember(Sighting& sighting, std::span<const SignalSet> greens) {
  Comer& comer = sighting.comer;
  Memory& memory = cars_[comer.number];
  if (memory.next.light != sighting.at.light) memory = {};
  memory.next = sighting.at;
  const bool has_green = greens[sighting.at.light][comer.signal];
  if (!comer.is_standing) {
    memory.stalled = 0;
  } else {
    memory.waited += 1;
    memory.stalled =
        has_green ? memory.stalled + 1 : std::max(0.0, memory.stalled - stall_forgotten_each_second);
  }
  comer.waited = memory.waited;
  const double overdue = memory.stalled - time_to_react - comer.distance / starting_wave;
  comer.ready += std::clamp(persistence_of_a_stall * overdue, 0.0, longest_stall);
}

/// Green is of no use to more cars than there is room for beyond the light. They come nearest first.
void Lookout::hold_for_full_exits(std::vector<Sighting>& sightings, const Traffic& traffic) const {
  std::map<int, int> cars_bound_for;
  std::map<int, const CarOnTheRoad*> last_standing;
  for (const CarOnTheRoad& car : traffic.cars) {
    if (car.speed >= standing_speed) continue;
    const CarOnTheRoad*& last = last_standing[car.lane];
    if (last == nullptr || car.position < last->position) last = &car;
  }
  for (Sighting& sighting : sightings) {
    if (!sighting.comer.is_next) continue;
    const std::vector<int>& route = *sighting.car->route;
    int lane = network_.connections[sighting.connection].to;
    double metres = 0;
    for (int place = sighting.place_beyond; metres < exit_length; ++place) {
      if (const auto tail = last_standing.find(lane); tail != last_standing.end()) {
        const double room = metres + tail->second->position - room_of_a_car;
        const int claimed = ++cars_bound_for[lane];
        const double tail_moves = cars_[tail->second->number].planned_pass / 2;
        if (claimed * room_of_a_car > room && room < exit_length)
          sighting.comer.ready = std::max({sighting.comer.ready, wait_for_an_exit, tail_moves});
        break;
      }
      metres += network_.lanes[lane].length;
      const int connection = place + 1 < count_of(route) ? turn_from(lane, route, place) : -1;
      if (connection < 0) break;
      lane = network_.connections[connection].to;
    }
  }
}

void Lookout::add_walkers(const Traffic& traffic, std::vector<Sight>& sights) {
  for (const WalkerAtTheKerb& walker : traffic.walkers) {
    const auto found = signal_of_crossing_.find(walker.crossing);
    if (found == signal_of_crossing_.end()) continue;
    const Signal& at = found->second;
    walkers_waited_.resize(std::max<std::size_t>(walkers_waited_.size(), walker.number + 1));
    walkers_waited_[walker.number] += 1;
    sights[at.light].queues[at.queue].push_back({.number = walker.number,
                                                 .signal = at.signal,
                                                 .waited = walkers_waited_[walker.number],
                                                 .is_walker = true,
                                                 .is_standing = true,
                                                 .is_next = true});
  }
}

std::vector<Sight> Lookout::look(const Traffic& traffic, std::span<const SignalSet> greens) {
  std::vector<Sighting> sightings;
  for (const CarOnTheRoad& car : traffic.cars) {
    cars_.resize(std::max<std::size_t>(cars_.size(), car.number + 1));
    follow(car, sightings);
  }
  std::ranges::stable_sort(sightings, {}, [](const Sighting& sighting) { return sighting.comer.distance; });
  for (Sighting& sighting : sightings) {
    if (sighting.comer.is_next) remember(sighting, greens);
  }
  hold_for_full_exits(sightings, traffic);

  std::vector<Sight> sights;
  for (const int count : queue_counts_) sights.push_back({std::vector<Queue>(count)});
  for (const CarOnTheRoad& car : traffic.cars) {
    const Signal& passed = signal_of_inner_lane_[car.lane];
    if (passed.light >= 0 && car.speed < crawling_speed) sights[passed.light].still_inside.set(passed.signal);
  }
  // By light and lane: the queue and the place in it of the last standing car so far.
  std::map<std::pair<int, int>, std::pair<int, int>> last_standing;
  for (Sighting& sighting : sightings) {
    const Signal& at = sighting.at;
    Queue& queue = sights[at.light].queues[at.queue];
    const std::pair lane(at.light, sighting.car->lane);
    const auto ahead = last_standing.find(lane);
    if (ahead != last_standing.end() && ahead->second.first != at.queue)
      std::tie(sighting.comer.behind_queue, sighting.comer.behind_place) = ahead->second;
    if (sighting.comer.is_standing) last_standing[lane] = {at.queue, count_of(queue)};
    queue.push_back(sighting.comer);
  }
  add_walkers(traffic, sights);
  return sights;
}

}  // namespace chromasim::signals
