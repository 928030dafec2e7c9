#pragma once

#include <string>
#include <vector>

#include "scenarios/details.hpp"
#include "scenarios/import/xml.hpp"
#include "scenarios/signals/program.hpp"
#include "scenarios/text/name_index.hpp"

namespace chromasim {

struct SumoLane {
  std::string id;
  int edge = 0;
  double speed = 0;  ///< Metres a second.
  double length = 0;
  std::string allowed;  ///< Lists of vehicle classes, like the next.
  std::string disallowed;
  std::string shape;
  std::vector<int> connections;  ///< Out of it, in the file's order.

  bool allows(std::string_view vehicle_class) const;
  std::vector<Point> points(Location file) const;
};

struct SumoEdge {
  enum class Function { road, internal, crossing, walking_area };

  Function function = Function::road;
  std::string from;  ///< Junctions.
  std::string to;
  std::vector<int> lanes;
};

struct SumoConnection {
  int from = 0;  ///< Lanes, like the next two.
  int to = 0;
  std::optional<int> via;
  std::string light;
  int signal = -1;
  char direction = 's';
  bool is_minor = false;  ///< It has no signal, and must give way.
};

struct SumoJunction {
  Location where;
  std::vector<int> incoming_lanes;
  std::vector<std::string> foes;  ///< For each request, a bit for each other; the rightmost is request 0.
  std::vector<std::string> responses;  ///< The same, for those to which it gives way.
};

/// A .net.xml file.
struct SumoNetwork {
  Location file;
  NameIndex edge_ids;
  NameIndex lane_ids;
  std::vector<SumoEdge> edges;
  std::vector<SumoLane> lanes;
  std::vector<SumoConnection> connections;
  std::vector<SumoJunction> junctions;
  std::vector<signals::Program> programs;

  const SumoEdge& edge_of(int lane) const { return edges[lanes[lane].edge]; }
  /// The lanes inside the junction that a connection takes.
  std::vector<int> inner_lanes(const SumoConnection& connection) const;
};

SumoNetwork read_sumo_network(Reading& reading, const SourceFile& file);

}  // namespace chromasim
