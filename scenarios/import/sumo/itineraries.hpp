#pragma once

#include <map>

#include "scenarios/import/sumo/network.hpp"

namespace chromasim {

/// A <stop>. Metres and seconds.
struct Halt {
  int edge = 0;
  double position = HUGE_VAL;  ///< From the start of the edge or, if negative, from its end.
  double duration = 0;
  std::optional<double> until;  ///< After the vehicle's departure.
};

/// Where a vehicle goes.
struct Itinerary {
  /// Where it must pass, each a choice of edges. A written route has every edge here.
  std::vector<std::vector<int>> waypoints;
  std::vector<Halt> halts;
  double probability = 1;
};

/// The routes, route distributions, districts and stopping places that vehicles refer to.
class Itineraries {
 public:
  Itineraries(const SumoNetwork& network, bool junctions_are_districts, Reading& reading)
      : network_(network), junctions_are_districts_(junctions_are_districts), reading_(reading) {}

  /// Leaves any other element alone.
  void read_definition(const XmlFile& xml, XmlNode node);
  /// Those that a vehicle, trip or flow chooses from. `begin` is its first departure.
  std::vector<Itinerary> of(const XmlFile& xml, XmlNode vehicle, double begin);

 private:
  struct District {
    std::vector<int> sources;
    std::vector<int> sinks;
  };

  std::vector<int> edges_in(const std::optional<Field>& list) const;
  District junction_named(std::string_view id) const;
  District district_named(const Field& id) const;
  void read_district(const XmlFile& xml, XmlNode node);
  std::vector<int> end_of_trip(const XmlFile& xml, XmlNode trip, bool is_start) const;
  Itinerary read_trip(const XmlFile& xml, XmlNode trip, const std::vector<Halt>& halts) const;

  Halt place_of(const XmlFile& xml, XmlNode node) const;
  /// `until` is counted from `zero`.
  std::vector<Halt> halts_in(const XmlFile& xml, XmlNode parent, double zero) const;

  const std::vector<Itinerary>& routes_named(const Field& id) const;
  Itinerary read_route(const XmlFile& xml, XmlNode node, double zero);
  std::vector<Itinerary> read_distribution(const XmlFile& xml, XmlNode node, double zero);

  const SumoNetwork& network_;
  bool junctions_are_districts_;
  Reading& reading_;
  std::map<std::string, std::vector<Itinerary>, std::less<>> routes_;
  std::map<std::string, District, std::less<>> districts_;
  std::map<std::pair<std::string, std::string>, Halt> stopping_places_;  // By kind and id.
};

}  // namespace chromasim
