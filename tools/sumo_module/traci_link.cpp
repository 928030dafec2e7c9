// SumoLink on SUMO's own client library. Subscriptions bring a whole second in one message.

#include <libsumo/libtraci.h>

#include "tools/control/sumo_link.hpp"

namespace chromasim {
namespace {

template <class Result>
const auto& value_in(const libsumo::TraCIResults& results, int variable) {
  return dynamic_cast<const Result&>(*results.at(variable)).value;
}

const std::string& text_in(const libsumo::TraCIResults& results, int variable) {
  return value_in<libsumo::TraCIString>(results, variable);
}

SumoSecond::Vehicle vehicle_in(const std::string& id, const libsumo::TraCIResults& results) {
  using namespace libsumo;
  return {.id = id,
          .lane = text_in(results, VAR_LANE_ID),
          .route = text_in(results, VAR_ROUTE_ID),
          .place = value_in<TraCIInt>(results, VAR_ROUTE_INDEX),
          .position = value_in<TraCIDouble>(results, VAR_LANEPOSITION),
          .speed = value_in<TraCIDouble>(results, VAR_SPEED),
          .time_loss = value_in<TraCIDouble>(results, VAR_TIMELOSS)};
}

class TraciLink : public SumoLink {
 public:
  ~TraciLink() override {
    try {
      if (is_connected_) libtraci::Simulation::close();
    } catch (const std::exception&) {
      // SUMO has gone already.
    }
  }

  bool connect(int port) override {
    // The library keeps the label of a connection that has broken, so each gets a new one.
    static int connections = 0;
    try {
      libtraci::Simulation::init(port, 0, "127.0.0.1", "chromasim" + std::to_string(++connections));
      is_connected_ = true;
    } catch (const std::exception&) {
      is_connected_ = false;
    }
    return is_connected_;
  }

  std::string option(const std::string& name) override { return libtraci::Simulation::getOption(name); }
  double time() override { return libtraci::Simulation::getTime(); }
  double end_time() override { return libtraci::Simulation::getEndTime(); }
  double step_length() override { return libtraci::Simulation::getDeltaT(); }

  void watch(const std::vector<std::string>& lights) override {
    using namespace libsumo;
    lights_ = lights;
    for (const std::string& light : lights)
      libtraci::TrafficLight::subscribe(light, {TL_RED_YELLOW_GREEN_STATE});
    libtraci::Simulation::subscribe(std::vector{VAR_TIME, VAR_DEPARTED_VEHICLES_IDS, VAR_DEPARTED_PERSONS_IDS,
                                                VAR_PENDING_VEHICLES, VAR_TELEPORT_STARTING_VEHICLES_NUMBER,
                                                VAR_COLLIDING_VEHICLES_NUMBER, VAR_MIN_EXPECTED_VEHICLES});
    // A saved state begins with these on the road.
    follow(libtraci::Vehicle::getIDList(), libtraci::Person::getIDList());
  }

  void show(const std::string& light, const std::string& state) override {
    libtraci::TrafficLight::setRedYellowGreenState(light, state);
  }

  SumoSecond step_to(double time) override {
    using namespace libsumo;
    libtraci::Simulation::step(time);
    const TraCIResults totals = libtraci::Simulation::getSubscriptionResults();
    follow(value_in<TraCIStringList>(totals, VAR_DEPARTED_VEHICLES_IDS),
           value_in<TraCIStringList>(totals, VAR_DEPARTED_PERSONS_IDS));

    SumoSecond second{.time = value_in<TraCIDouble>(totals, VAR_TIME),
                      .waiting_to_enter = value_in<TraCIStringList>(totals, VAR_PENDING_VEHICLES),
                      .teleports = value_in<TraCIInt>(totals, VAR_TELEPORT_STARTING_VEHICLES_NUMBER),
                      .vehicles_in_collisions = value_in<TraCIInt>(totals, VAR_COLLIDING_VEHICLES_NUMBER),
                      .expects_more = value_in<TraCIInt>(totals, VAR_MIN_EXPECTED_VEHICLES) > 0};
    for (const auto& [id, results] : libtraci::Vehicle::getAllSubscriptionResults())
      second.vehicles.push_back(vehicle_in(id, results));
    for (const auto& [id, results] : libtraci::Person::getAllSubscriptionResults())
      second.persons.push_back({id, text_in(results, VAR_ROAD_ID), text_in(results, VAR_NEXT_EDGE)});
    for (const std::string& light : lights_)
      second.states.push_back(
          text_in(libtraci::TrafficLight::getSubscriptionResults(light), TL_RED_YELLOW_GREEN_STATE));
    return second;
  }

  std::vector<std::string> route_of(const std::string& vehicle) override {
    return libtraci::Vehicle::getRoute(vehicle);
  }

  void close() override {
    is_connected_ = false;
    libtraci::Simulation::close();
  }

 private:
  static void follow(const std::vector<std::string>& vehicles, const std::vector<std::string>& persons) {
    using namespace libsumo;
    const auto if_still_there = [](auto subscribe) {
      try {
        subscribe();
      } catch (const TraCIException&) {
        // It came and went within the second.
      }
    };
    for (const std::string& id : vehicles) {
      if_still_there([&] {
        libtraci::Vehicle::subscribe(
            id, {VAR_LANE_ID, VAR_ROUTE_ID, VAR_ROUTE_INDEX, VAR_LANEPOSITION, VAR_SPEED, VAR_TIMELOSS});
      });
    }
    for (const std::string& id : persons)
      if_still_there([&] { libtraci::Person::subscribe(id, {VAR_ROAD_ID, VAR_NEXT_EDGE}); });
  }

  bool is_connected_ = false;
  std::vector<std::string> lights_;
};

}  // namespace

SumoLink* chromasim_new_sumo_link() {
  return new TraciLink();
}

}  // namespace chromasim
