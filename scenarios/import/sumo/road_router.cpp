#include "scenarios/import/sumo/road_router.hpp"

#include "core/support/containers.hpp"

namespace chromasim {

RoadRouter::RoadRouter(const SumoNetwork& network, std::string_view vehicle_class)
    : turns_(network.edges.size()) {
  constexpr double seconds_to_give_way = 1.5;  // As SUMO's own router counts it.
  const auto seconds_on = [&](int lane) { return network.lanes[lane].length / network.lanes[lane].speed; };
  const auto is_open_road = [&](int lane) {
    return network.edge_of(lane).function == SumoEdge::Function::road &&
           network.lanes[lane].allows(vehicle_class);
  };
  for (const SumoEdge& edge : network.edges) seconds_along_.push_back(seconds_on(edge.lanes.front()));
  for (int index = 0; index < count_of(network.connections); ++index) {
    const SumoConnection& connection = network.connections[index];
    if (!is_open_road(connection.from) || !is_open_road(connection.to)) continue;
    if (connection.via && !network.lanes[*connection.via].allows(vehicle_class)) continue;
    double seconds = seconds_on(connection.to) + (connection.is_minor ? seconds_to_give_way : 0);
    for (const int lane : network.inner_lanes(connection)) seconds += seconds_on(lane);
    Turn& turn = turns_[network.lanes[connection.from].edge][network.lanes[connection.to].edge];
    turn.seconds = turn.connections.empty() ? seconds : std::min(turn.seconds, seconds);
    turn.connections.push_back(index);
  }
}

void RoadRouter::search_from(const std::vector<int>& sources) {
  if (sources == sources_) return;
  sources_ = sources;
  seconds_to_.assign(turns_.size(), HUGE_VAL);
  previous_.assign(turns_.size(), -1);
  MinHeap<std::pair<double, int>> frontier;
  for (const int edge : sources) {
    seconds_to_[edge] = sources.size() > 1 ? seconds_along_[edge] : 0;
    frontier.emplace(seconds_to_[edge], edge);
  }
  while (!frontier.empty()) {
    const auto [seconds, edge] = frontier.top();
    frontier.pop();
    if (seconds > seconds_to_[edge]) continue;
    for (const auto& [next, turn] : turns_[edge]) {
      if (seconds + turn.seconds >= seconds_to_[next]) continue;
      previous_[next] = edge;
      frontier.emplace(seconds_to_[next] = seconds + turn.seconds, next);
    }
  }
}

std::vector<int> RoadRouter::route(const std::vector<std::vector<int>>& stops) {
  if (stops.empty() || std::ranges::any_of(stops, &std::vector<int>::empty)) return {};
  std::vector<int> edges{stops[0][0]};
  for (std::size_t stop = 1; stop < stops.size(); ++stop) {
    const std::vector<int> sources = stop == 1 ? stops[0] : std::vector{edges.back()};
    if (sources.size() == 1 && stops[stop].size() == 1 && turns_[sources[0]].contains(stops[stop][0])) {
      edges.push_back(stops[stop][0]);
      continue;
    }
    search_from(sources);
    const int target = std::ranges::min(stops[stop], {}, [&](int edge) { return seconds_to_[edge]; });
    if (std::isinf(seconds_to_[target])) return {};
    edges.pop_back();
    const auto leg_start = std::ssize(edges);
    for (int edge = target; edge >= 0; edge = previous_[edge]) edges.push_back(edge);
    std::reverse(edges.begin() + leg_start, edges.end());
  }
  return edges;
}

}  // namespace chromasim
