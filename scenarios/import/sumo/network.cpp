#include "scenarios/import/sumo/network.hpp"

#include <fmt/format.h>

#include "core/support/containers.hpp"
#include "scenarios/limits.hpp"
#include "scenarios/text/lines.hpp"
#include "scenarios/text/number.hpp"

namespace chromasim {

namespace {

/// Geometry and names; what netconvert has already worked into lanes and foes; and what else programs hold.
constexpr std::string_view harmless_in_a_network =
    "location type tlLogic roundabout prohibition param neigh stopOffset junction net@* edge@* junction@* "
    "tlLogic@* phase@* request@cont lane@index lane@width lane@endOffset lane@acceleration lane@customShape "
    "lane@type lane@change* lane@outlineShape lane@friction lane@prefer connection@shape connection@contPos "
    "connection@visibility connection@keepClear connection@uncontrolled connection@pass connection@speed "
    "connection@length connection@allow connection@disallow connection@change* connection@type";

class SumoNetworkReader {
 public:
  explicit SumoNetworkReader(const SourceFile& file) : xml_(file), network_{.file = file.whole()} {}

  SumoNetwork read(Reading& reading) {
    if (std::string_view(xml_.root().name()) != "net")
      network_.file.fail("this is not a SUMO network: its root is not <net>");
    for (const XmlNode edge : xml_.root().children("edge")) read_edge(edge);
    for (const XmlNode connection : xml_.root().children("connection")) read_connection(connection);
    for (const XmlNode junction : xml_.root().children("junction")) read_junction(junction);
    network_.programs = signals::read_programs(xml_);
    xml_.account(reading, harmless_in_a_network);
    return std::move(network_);
  }

 private:
  void read_edge(XmlNode node) {
    using Function = SumoEdge::Function;
    const Field id = xml_.require(node, "id");
    if (!network_.edge_ids.add(id.text).is_new) id.fail("which is repeated");
    const std::string_view function = xml_.text(node, "function");
    SumoEdge edge{.from = std::string(xml_.text(node, "from")), .to = std::string(xml_.text(node, "to"))};
    if (function == "internal") edge.function = Function::internal;
    if (function == "crossing") edge.function = Function::crossing;
    if (function == "walkingarea") edge.function = Function::walking_area;
    for (const XmlNode lane : node.children("lane")) {
      const Field lane_id = xml_.require(lane, "id");
      if (!network_.lane_ids.add(lane_id.text).is_new) lane_id.fail("which is repeated");
      edge.lanes.push_back(count_of(network_.lanes));
      network_.lanes.push_back({.id = std::string(lane_id.text),
                                .edge = count_of(network_.edges),
                                .speed = std::max(slowest_lane, parse_real(xml_.require(lane, "speed"))),
                                .length = std::max(0.0, parse_real(xml_.require(lane, "length"))),
                                .allowed = std::string(xml_.text(lane, "allow")),
                                .disallowed = std::string(xml_.text(lane, "disallow")),
                                .shape = std::string(xml_.text(lane, "shape"))});
    }
    if (edge.lanes.empty()) id.fail("but the edge has no lane");
    network_.edges.push_back(std::move(edge));
  }

  int lane_at(XmlNode connection, const char* edge_key, const char* lane_key) const {
    const Field id = xml_.require(connection, edge_key);
    const std::optional<int> edge = network_.edge_ids.find(id.text);
    if (!edge) id.fail("which is no edge of the network");
    const std::vector<int>& lanes = network_.edges[*edge].lanes;
    return lanes[parse_whole(xml_.require(connection, lane_key), 0, count_of(lanes) - 1)];
  }

  void read_connection(XmlNode node) {
    const std::string_view direction = xml_.text(node, "dir");
    SumoConnection connection{.from = lane_at(node, "from", "fromLane"),
                              .to = lane_at(node, "to", "toLane"),
                              .via = network_.lane_ids.find(xml_.text(node, "via")),
                              .light = std::string(xml_.text(node, "tl")),
                              .direction = direction.empty() ? 's' : direction[0]};
    if (!connection.light.empty())
      connection.signal =
          static_cast<int>(parse_whole(xml_.require(node, "linkIndex"), -1, limits::signals - 1));
    if (connection.signal < 0) connection.light.clear();
    const std::string_view state = xml_.text(node, "state");
    connection.is_minor =
        connection.light.empty() && (state == "m" || state == "=" || state == "s" || state == "w");
    network_.lanes[connection.from].connections.push_back(count_of(network_.connections));
    network_.connections.push_back(std::move(connection));
  }

  void read_junction(XmlNode node) {
    SumoJunction junction{.where = xml_.where(node)};
    for (const XmlNode request : node.children("request")) {
      const auto index =
          static_cast<std::size_t>(parse_whole(xml_.require(request, "index"), 0, limits::signals));
      junction.foes.resize(std::max(junction.foes.size(), index + 1));
      junction.foes[index] = xml_.require(request, "foes").text;
      junction.responses.resize(junction.foes.size());
      junction.responses[index] = xml_.text(request, "response");
    }
    if (junction.foes.empty()) return;
    for (const std::string_view id : words_of(xml_.text(node, "incLanes"))) {
      const std::optional<int> lane = network_.lane_ids.find(id);
      if (!lane) junction.where.fail(fmt::format("the junction names the unknown lane {}", in_quotes(id)));
      junction.incoming_lanes.push_back(*lane);
    }
    network_.junctions.push_back(std::move(junction));
  }

  static constexpr double slowest_lane = 0.1;

  XmlFile xml_;
  SumoNetwork network_;
};

}  // namespace

bool SumoLane::allows(std::string_view vehicle_class) const {
  const auto names_it = [&](std::string_view list) {
    for (std::string_view word = take_word(list); !word.empty(); word = take_word(list)) {
      if (word == vehicle_class || word == "all") return true;
    }
    return false;
  };
  return vehicle_class == "ignoring" || (allowed.empty() ? !names_it(disallowed) : names_it(allowed));
}

std::vector<Point> SumoLane::points(Location file) const {
  std::vector<Point> points;
  for (const std::string_view point : words_of(shape)) {
    const std::vector<std::string_view> numbers = split(point, ",");
    if (numbers.size() >= 2)
      points.push_back({parse_real({"shape", numbers[0], file}), parse_real({"shape", numbers[1], file})});
  }
  return points;
}

std::vector<int> SumoNetwork::inner_lanes(const SumoConnection& connection) const {
  constexpr std::size_t most_parts = 4;  // SUMO makes one or two; a broken file could loop.
  std::vector<int> inner;
  for (std::optional<int> lane = connection.via; lane && inner.size() < most_parts;) {
    inner.push_back(*lane);
    lane =
        lanes[*lane].connections.empty() ? std::nullopt : connections[lanes[*lane].connections.front()].via;
  }
  return inner;
}

SumoNetwork read_sumo_network(Reading& reading, const SourceFile& file) {
  return SumoNetworkReader(file).read(reading);
}

}  // namespace chromasim
