#pragma once

// What we ask of a running SUMO. Its client library is optional, so the one implementation is a module of its
// own, in tools/sumo_module/, which is loaded on demand.

#include <memory>
#include <string>
#include <vector>

namespace chromasim {

/// The street after one second. Metres and seconds.
struct SumoSecond {
  struct Vehicle {
    std::string id;
    std::string lane;  ///< Empty while it is parked or teleported.
    std::string route;
    int place = 0;
    double position = 0;
    double speed = 0;
    double time_loss = 0;
  };
  struct Person {
    std::string id;
    std::string edge;
    std::string next_edge;
  };

  double time = 0;
  std::vector<Vehicle> vehicles;
  std::vector<Person> persons;
  std::vector<std::string> waiting_to_enter;
  std::vector<std::string> states;  ///< That the watched lights showed.
  int teleports = 0;
  int vehicles_in_collisions = 0;
  bool expects_more = true;
};

/// Each call throws std::exception if SUMO refuses, or has gone.
class SumoLink {
 public:
  virtual ~SumoLink() = default;

  /// False if nothing listens on that port of this machine yet.
  virtual bool connect(int port) = 0;
  virtual std::string option(const std::string& name) = 0;
  virtual double time() = 0;
  /// Negative if there is none.
  virtual double end_time() = 0;
  virtual double step_length() = 0;

  /// Once, before the first step.
  virtual void watch(const std::vector<std::string>& lights) = 0;
  virtual void show(const std::string& light, const std::string& state) = 0;
  virtual SumoSecond step_to(double time) = 0;
  virtual std::vector<std::string> route_of(const std::string& vehicle) = 0;
  /// SUMO then finishes its outputs, and ends.
  virtual void close() = 0;
};

/// The module's one export. The caller owns the link.
extern "C" SumoLink* chromasim_new_sumo_link();

}  // namespace chromasim
