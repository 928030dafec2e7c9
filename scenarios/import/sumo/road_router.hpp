#pragma once

#include <map>

#include "scenarios/import/sumo/network.hpp"

namespace chromasim {

/// Fastest routes on an empty network, for one class of vehicle, by Dijkstra's algorithm over edges.
class RoadRouter {
 public:
  RoadRouter(const SumoNetwork& network, std::string_view vehicle_class);

  /// The edges through all the stops. Empty if there is no way.
  std::vector<int> route(const std::vector<std::vector<int>>& stops);
  /// The connections between two edges that this class may use.
  const std::vector<int>& connections(int from, int to) const { return turns_[from].at(to).connections; }

 private:
  struct Turn {
    std::vector<int> connections;
    double seconds = 0;  ///< Through the junction and along the next edge.
  };

  void search_from(const std::vector<int>& sources);

  std::vector<std::map<int, Turn>> turns_;
  std::vector<double> seconds_along_;
  // The last search, which serves again while trips start in the same place.
  std::vector<int> sources_;
  std::vector<double> seconds_to_;
  std::vector<int> previous_;
};

}  // namespace chromasim
