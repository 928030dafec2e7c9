#pragma once

#include "scenarios/import/sumo/demand.hpp"

namespace chromasim {

/// Route files again, with each vehicle that we drew at random written out, so that SUMO meets the same ones.
/// The XML files must outlive it.
class DrawnVehicles {
 public:
  explicit DrawnVehicles(const SumoNetwork& network) : network_(network) {}

  /// One of these takes the place of a vehicle or a flow that began at `begin`.
  struct Draw {
    double begin = 0;
    std::vector<double> departures;
    std::string type;                    ///< If one was drawn.
    std::optional<Itinerary> itinerary;  ///< The same.
  };

  void replace(XmlNode node, Draw draw) { draws_[node].push_back(std::move(draw)); }
  /// Empty if nothing in a route file was drawn.
  std::string route_file(const std::deque<XmlFile>& files) const;

 private:
  struct Entry {
    double time = 0;
    std::string text;
  };

  void add_entries(const XmlFile& xml, XmlNode parent, std::vector<Entry>& entries) const;
  void add_drawn(const XmlFile& xml, XmlNode node, std::vector<Entry>& entries) const;
  void write_route(const Itinerary& itinerary, XmlNode vehicle) const;

  const SumoNetwork& network_;
  std::map<XmlNode, std::vector<Draw>> draws_;
};

}  // namespace chromasim
