#include "tools/report/page_data.hpp"

#include <map>
#include <set>

#include "core/support/containers.hpp"
#include "scenarios/details.hpp"

namespace chromasim {
namespace {

constexpr int no_link = -1;

Json point_data(Point point) {
  return {point.x, point.y};
}

Json intersection_data(const IntersectionDetails& intersection, const ShownJobs& shown) {
  const auto movement_data = [](const Movement& movement) {
    return Json{{"id", movement.id}, {"lane", movement.lane}, {"path", list_of(movement.path, point_data)}};
  };
  return {{"movements", list_of(intersection.movements, movement_data)},
          {"conflicts", intersection.conflicts},
          {"movementOfJob",
           list_of(shown.all(), [&](JobIndex job) { return intersection.movement_of_job[job]; })},
          {"cars", list_of(shown.all(), [&](JobIndex job) { return intersection.cars_of_job[job]; })}};
}

Json node_data(const LanNode& node, int link) {
  return {
      {"name", node.name}, {"position", node.position ? point_data(*node.position) : Json()}, {"link", link}};
}

Json edge_data(std::pair<int, int> ends, int link) {
  return {{"a", ends.first}, {"b", ends.second}, {"link", link}};
}

Json topology_data(const LanDetails& lan) {
  return {{"nodes", list_of(lan.nodes, [](const LanNode& node) { return node_data(node, no_link); })},
          {"edges", list_of(indices(count_of(lan.links)),
                            [&](int link) { return edge_data(lan.links[link], link); })}};
}

/// SimGrid does not tell the ends of a platform's links, so they are strung along the routes in use.
Json routes_data(const LanDetails& lan, const Network& network) {
  Json nodes = Json::array();
  std::map<std::pair<int, int>, int> numbers;
  const auto node_for = [&](int host, int link) {
    const auto [entry, is_new] = numbers.try_emplace({host, link}, count_of(nodes));
    if (is_new)
      nodes.push_back(node_data(link == no_link ? lan.nodes[host] : LanNode{lan.link_names[link]}, link));
    return entry->second;
  };
  std::set<std::pair<int, int>> joined;
  for (int route = 0; route < count_of(network.routes); ++route) {
    const auto [from, to] = lan.route_ends[route];
    std::vector<int> stops{node_for(from, no_link)};
    for (const int link : network.routes[route].links)
      stops.push_back(node_for(LanDetails::no_node, lan.link_of_resource[link]));
    stops.push_back(node_for(to, no_link));
    for (std::size_t next = 1; next < stops.size(); ++next)
      joined.insert(std::minmax(stops[next - 1], stops[next]));
  }
  return {{"nodes", nodes},
          {"edges", list_of(joined, [](const auto& ends) { return edge_data(ends, no_link); })}};
}

}  // namespace

Json picture_data(const Scenario& scenario, const ShownJobs& shown) {
  if (const auto* intersection = details_of<IntersectionDetails>(scenario))
    return {{"intersection", intersection_data(*intersection, shown)}};
  if (const auto* lan = details_of<LanDetails>(scenario)) {
    Json network =
        lan->route_ends.empty() ? topology_data(*lan) : routes_data(*lan, *scenario.environment.network);
    network["linkOfResource"] = lan->link_of_resource;
    return {{"network", network}};
  }
  if (const auto* tree = details_of<ForkTreeDetails>(scenario)) {
    return {{"tree",
             {{"parents",
               list_of(shown.all(), [&](JobIndex job) { return shown.number_of(tree->parents[job]); })},
              {"commands", list_of(shown.all(), [&](JobIndex job) { return tree->commands[job]; })}}}};
  }
  return Json::object();
}

}  // namespace chromasim
