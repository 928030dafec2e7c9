#include "scenarios/import/sumo/platoons.hpp"

#include <fmt/format.h>

#include <cmath>

#include "core/support/containers.hpp"
#include "core/support/text.hpp"
#include "scenarios/import/sumo/free_flow.hpp"

namespace chromasim {

namespace {

/// A car that misses the green of a quiet movement waits long for the next, so it is expected later.
constexpr double most_lag_on_quiet_movement = 4;
constexpr double quiet_seconds_between_cars = 60;
/// Vehicles that set off from a standstill on one road must let each other get clear.
constexpr double seconds_between_starts = 2.5;
/// A longer platoon would keep its foes waiting with no chance to cut in.
constexpr int most_cars_together = 8;
/// The second passage begins when the first is over, and little room lies between the two.
constexpr int most_cars_passing_twice = 2;
constexpr double widest_gap_in_platoon = 1;
/// Seconds for which a driver's choice of lane is swayed by a car ahead.
constexpr double lane_memory = 5;

struct Departure {
  double time = 0;
  std::pair<int, double> place;  ///< An edge, and a position on it.
  bool is_at_speed = false;
  std::size_t journey = 0;
};

/// Sorts them, and holds back those that would set off too close behind another.
void space_out(std::vector<Departure>& departures) {
  std::ranges::stable_sort(departures, {}, &Departure::time);
  std::map<std::pair<int, double>, double> clear_from;
  for (Departure& departure : departures) {
    if (departure.is_at_speed) continue;
    departure.time = std::max(departure.time, clear_from[departure.place]);
    clear_from[departure.place] = departure.time + seconds_between_starts;
  }
}

void expect_quiet_movements_later(std::vector<Passage>& passages) {
  if (passages.empty()) return;
  const auto [first, last] = std::ranges::minmax(passages, {}, &Passage::time);
  std::map<const std::vector<int>*, int> cars;
  for (const Passage& passage : passages) ++cars[passage.connections];
  const Passage* before = nullptr;
  for (Passage& passage : passages) {
    const double seconds_between_cars = (last.time - first.time) / cars[passage.connections];
    passage.time +=
        most_lag_on_quiet_movement * std::min(1.0, seconds_between_cars / quiet_seconds_between_cars);
    const bool is_same_vehicle =
        before != nullptr && passage.vehicle >= 0 && passage.vehicle == before->vehicle;
    if (is_same_vehicle) passage.time = std::max(passage.time, before->time);
    before = &passage;
  }
}

/// Lets cars join the emptier lane, and the platoon at its end if they are close behind.
class LaneQueues {
 public:
  LaneQueues(const SumoNetwork& network, const ControlledLight& light, double headway)
      : network_(network), light_(light), headway_(headway) {}

  void join(const Passage& passage) {
    const int connection = std::ranges::min(*passage.connections, {}, [&](int choice) {
      return light_.movement_of_connection.contains(choice) ? queue_of(choice).crowding_at(passage.time)
                                                            : HUGE_VAL;
    });
    const int movement = light_.movement_of_connection.at(connection);
    Queue& queue = queue_of(connection);
    queue.crowding = queue.crowding_at(passage.time) + 1;
    queue.last_arrival = passage.time;

    const auto before = platoon_of_vehicle_.find(passage.vehicle);
    const int first_passage = before == platoon_of_vehicle_.end() ? -1 : before->second;
    // A platoon comes only after earlier ones, so that no two wait for each other.
    if (queue.last_platoon > first_passage && fits_in(platoons_[queue.last_platoon], movement, passage)) {
      ++platoons_[queue.last_platoon].cars;
    } else {
      queue.last_platoon = count_of(platoons_);
      platoons_.push_back({movement, network_.connections[connection].from, std::ceil(passage.time)});
    }
    if (first_passage >= 0) platoons_[queue.last_platoon].after.insert(first_passage);
    if (passage.vehicle >= 0) platoon_of_vehicle_[passage.vehicle] = queue.last_platoon;
  }

  std::vector<Platoon> take_platoons() { return std::move(platoons_); }

 private:
  struct Queue {
    int last_platoon = -1;
    double last_arrival = -HUGE_VAL;
    double crowding = 0;

    double crowding_at(double time) const { return crowding * std::exp((last_arrival - time) / lane_memory); }
  };

  bool fits_in(const Platoon& ahead, int movement, const Passage& passage) const {
    const int most_cars = passage.vehicle < 0 ? most_cars_together : most_cars_passing_twice;
    const double end = ahead.arrival + ahead.cars * headway_;
    return ahead.movement == movement && ahead.cars < most_cars &&
           passage.time <= end + widest_gap_in_platoon;
  }

  Queue& queue_of(int connection) { return queues_[network_.connections[connection].from]; }

  const SumoNetwork& network_;
  const ControlledLight& light_;
  double headway_;
  std::map<int, Queue> queues_;
  std::map<int, int> platoon_of_vehicle_;
  std::vector<Platoon> platoons_;
};

}  // namespace

std::vector<Platoon> form_platoons(std::vector<Journey> journeys, const SumoNetwork& network,
                                   const ControlledLight& light, const SignalTimings& timings,
                                   const Source& source) {
  // Trips from one place share a search.
  std::ranges::stable_sort(
      journeys, {}, [](const Journey& journey) -> const auto& { return journey.itinerary.waypoints; });
  std::map<std::string, RoadRouter> routers;
  std::vector<std::vector<Passage>> passages_of_journey;
  std::vector<Departure> departures;
  std::size_t elsewhere = 0;
  std::size_t unroutable = 0;
  for (const Journey& journey : journeys) {
    RoadRouter& router =
        routers.try_emplace(journey.type.vehicle_class, network, journey.type.vehicle_class).first->second;
    const std::vector<int> route = router.route(journey.itinerary.waypoints);
    if (const Entry& entry = journey.entry; entry.first_edge < route.size()) {
      const std::pair place(route[entry.first_edge], entry.position);
      for (const double time : journey.departures)
        departures.push_back({time, place, entry.speed > 0, passages_of_journey.size()});
    }
    passages_of_journey.push_back(passages_on(route, journey, router, network, light));
    if (passages_of_journey.back().empty())
      (route.empty() ? unroutable : elsewhere) += journey.departures.size();
  }
  if (unroutable > 0)
    source.warn(fmt::format("left out {} with no route through the network", counted(unroutable, "vehicle")));
  if (elsewhere > 0)
    source.warn(
        fmt::format("left out {} whose route does not pass the light", counted(elsewhere, "vehicle")));

  space_out(departures);
  std::vector<Passage> passages;
  for (int vehicle = 0; vehicle < count_of(departures); ++vehicle) {
    const Departure& departure = departures[vehicle];
    const std::vector<Passage>& own = passages_of_journey[departure.journey];
    for (const Passage& passage : own)
      passages.push_back({departure.time + passage.time, passage.connections, own.size() > 1 ? vehicle : -1});
  }
  expect_quiet_movements_later(passages);
  std::ranges::stable_sort(passages, {}, &Passage::time);
  LaneQueues queues(network, light, timings.headway);
  for (const Passage& passage : passages) queues.join(passage);
  return queues.take_platoons();
}

}  // namespace chromasim
