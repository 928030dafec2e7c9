#include "scenarios/import/sumo/light.hpp"

#include <fmt/format.h>

#include <cmath>
#include <span>

#include "core/support/containers.hpp"
#include "core/support/text.hpp"

namespace chromasim {

namespace {

using EdgeFunction = SumoEdge::Function;

/// Metres. A length of 0 would make it a movement of cars.
constexpr double shortest_crossing = 0.1;

[[noreturn]] void ask_for_a_light(const SumoNetwork& network, std::span<const std::string> names,
                                  const std::optional<std::string>& choice) {
  constexpr std::size_t most_listed = 50;
  network.file.fail(fmt::format(
      "{}the network has {}; choose one with --tls: {}{}",
      choice ? fmt::format("there is no light {}; ", in_quotes(*choice)) : "",
      counted(names.size(), "traffic light"),
      printable(fmt::format("{}", fmt::join(names.first(std::min(names.size(), most_listed)), ", "))),
      names.size() > most_listed ? ", ..." : ""));
}

/// The connection behind each request of a junction, as SUMO numbers them.
std::vector<int> requests_of(const SumoNetwork& network, const SumoJunction& junction) {
  std::vector<int> requests;
  for (const int lane : junction.incoming_lanes) {
    for (const int connection : network.lanes[lane].connections) {
      const EdgeFunction to = network.edge_of(network.connections[connection].to).function;
      const bool leaves_pavement =
          network.edge_of(lane).function == EdgeFunction::walking_area && to != EdgeFunction::crossing;
      if (to != EdgeFunction::walking_area && !leaves_pavement) requests.push_back(connection);
    }
  }
  return requests;
}

/// The movements that stand for a request: a crossing may have a signal for each direction.
std::vector<int> movements_of_request(const SumoNetwork& network, const ControlledLight& light, int request) {
  std::vector<int> connections{request};
  const int to = network.connections[request].to;
  if (network.edge_of(to).function == EdgeFunction::crossing)
    connections.insert(connections.end(), network.lanes[to].connections.begin(),
                       network.lanes[to].connections.end());
  std::vector<int> movements;
  for (const int connection : connections) {
    if (light.movement_of_connection.contains(connection))
      movements.push_back(light.movement_of_connection.at(connection));
  }
  return movements;
}

/// Returns whether the light has any say at the junction.
bool add_foes(const SumoNetwork& network, const SumoJunction& junction, ControlledLight& light) {
  std::vector<std::vector<int>> movements;
  for (const int request : requests_of(network, junction))
    movements.push_back(movements_of_request(network, light, request));
  if (std::ranges::all_of(movements, &std::vector<int>::empty)) return false;
  const auto fits = [&](const std::string& foes) { return foes.size() == movements.size(); };
  if (junction.foes.size() != movements.size() || !std::ranges::all_of(junction.foes, fits))
    junction.where.fail(
        fmt::format("the junction's requests do not match its {}; rebuild the network with netconvert",
                    counted(movements.size(), "connection")));
  const auto has_bit = [&](const std::string& bits, std::size_t other) {
    return fits(bits) && bits[movements.size() - 1 - other] == '1';
  };
  const auto add_pairs = [&](std::size_t request, std::size_t other) {
    for (const int a : movements[request]) {
      for (const int b : movements[other]) {
        if (a == b) light.movements[a].yields = true;
        if (a != b) light.conflicts.insert(std::minmax(a, b));
        if (a != b && has_bit(junction.responses[request], other)) light.responses.emplace(a, b);
      }
    }
  };
  for (std::size_t request = 0; request < movements.size(); ++request) {
    for (std::size_t other = 0; other < movements.size(); ++other) {
      if (other != request && has_bit(junction.foes[request], other)) add_pairs(request, other);
    }
  }
  return true;
}

void add_yielding_roles(const signals::Program& program, ControlledLight& light) {
  for (const signals::Phase& phase : program.phases) {
    const auto letter = [&](int movement) {
      const std::size_t signal = light.movements[movement].signal;
      return signal < phase.state.size() ? phase.state[signal] : 'r';
    };
    for (const auto& [minor, major] : light.responses) {
      if (letter(minor) == 'g' && signals::is_green(letter(major))) light.gives_way.emplace(minor, major);
    }
  }
}

/// NBT, EBL and so on, by the direction of travel at the stop line and the turn; U for a U-turn.
std::string movement_name(const std::vector<Point>& approach, char direction) {
  const Point last = approach.empty() ? Point{} : approach.back();
  const Point before = approach.size() > 1 ? approach[approach.size() - 2] : last;
  const double east = last.x - before.x;
  const double north = last.y - before.y;
  const char bound = std::abs(north) >= std::abs(east) ? (north >= 0 ? 'N' : 'S') : (east > 0 ? 'E' : 'W');
  const char turn = direction == 's'                       ? 'T'
                    : direction == 't' || direction == 'T' ? 'U'
                    : direction == 'l' || direction == 'L' ? 'L'
                                                           : 'R';
  return {bound, 'B', turn};
}

Movement movement_of(const SumoNetwork& network, const SumoConnection& connection) {
  const auto points_of = [&](int lane) { return network.lanes[lane].points(network.file); };
  for (const int lane : {connection.to, connection.from}) {
    if (network.edge_of(lane).function == EdgeFunction::crossing)
      return {.id = "walk",
              .lane = network.lanes[lane].id,
              .path = points_of(lane),
              .signal = connection.signal,
              .crossing = std::max(shortest_crossing, network.lanes[lane].length)};
  }
  const std::vector<Point> approach = points_of(connection.from);
  Movement movement{.id = movement_name(approach, connection.direction),
                    .lane = network.lanes[connection.from].id,
                    .signal = connection.signal};
  if (!approach.empty()) movement.path.push_back(approach.back());
  for (const int lane : network.inner_lanes(connection)) {
    const std::vector<Point> points = points_of(lane);
    if (!points.empty()) movement.path.insert(movement.path.end(), points.begin() + 1, points.end());
  }
  if (const std::vector<Point> exit = points_of(connection.to); movement.path.size() < 2 && !exit.empty())
    movement.path.push_back(exit.front());
  if (movement.path.size() < 2) movement.path.clear();
  return movement;
}

}  // namespace

std::vector<std::string> light_ids(const SumoNetwork& network, const std::optional<std::string>& choice) {
  NameIndex lights;
  for (const SumoConnection& connection : network.connections) {
    if (!connection.light.empty()) lights.add(connection.light);
  }
  if (lights.size() == 0) network.file.fail("the network has no traffic light");
  if (!choice) return lights.take_names();
  if (!lights.find(*choice)) ask_for_a_light(network, lights.names(), choice);
  return {*choice};
}

ControlledLight light_named(const SumoNetwork& network, const std::string& id) {
  ControlledLight light{.id = id};
  std::map<int, std::vector<int>> connections_of_signal;
  for (int connection = 0; connection < count_of(network.connections); ++connection) {
    if (network.connections[connection].light == light.id)
      connections_of_signal[network.connections[connection].signal].push_back(connection);
  }
  std::map<std::string, int> uses_of_name;
  for (const auto& [signal, connections] : connections_of_signal) {
    for (const int connection : connections)
      light.movement_of_connection[connection] = count_of(light.movements);
    Movement& movement =
        light.movements.emplace_back(movement_of(network, network.connections[connections.front()]));
    if (const int uses = ++uses_of_name[movement.id]; uses > 1) movement.id += std::to_string(uses);
  }

  for (const SumoJunction& junction : network.junctions)
    light.junction_count += add_foes(network, junction, light) ? 1 : 0;
  for (const signals::Program& program : network.programs) {
    if (program.light == id) add_yielding_roles(program, light);
  }
  return light;
}

void require_conflicts(const SumoNetwork& network, const ControlledLight& light) {
  if (light.junction_count > 0) return;
  network.file.fail(fmt::format(
      "the junction of light {} has no <request> rows, so its conflicts are unknown", in_quotes(light.id)));
}

std::vector<double> shipped_yellows(const SumoNetwork& network, const std::string& id) {
  std::vector<double> yellows;
  for (const signals::Program& program : network.programs) {
    if (program.light == id) std::ranges::copy(signals::yellows_of(program), std::back_inserter(yellows));
  }
  std::ranges::sort(yellows);
  return yellows;
}

ControlledLight read_light(const SumoNetwork& network, const Source& source) {
  const std::vector<std::string> ids = light_ids(network, source.options.import.tls);
  if (ids.size() > 1) ask_for_a_light(network, ids, std::nullopt);
  ControlledLight light = light_named(network, ids.front());
  require_conflicts(network, light);
  if (std::ranges::any_of(light.movements, &Movement::yields))
    source.warn("some signals cover connections that cross each other; those still give way on green");
  return light;
}

}  // namespace chromasim
