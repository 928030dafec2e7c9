#pragma once

#include <map>
#include <string>
#include <utility>
#include <variant>
#include <vector>

#include "chromasim/scenario.hpp"
#include "core/verifier/evidence.hpp"

namespace chromasim {

/// In a picture: x to the east, y to the north, in any one unit.
struct Point {
  double x = 0;
  double y = 0;
};

struct Movement {
  std::string id;
  std::string lane;
  int lanes = 1;            ///< Side by side: `lane`, `lane#2` and so on.
  std::vector<Point> path;  ///< From the stop line to the exit. Empty if the layout has no geometry.
  int signal = -1;          ///< Its index in the state of a SUMO light, if it has one.
  /// The signal covers connections that cross each other, so its green gives no priority.
  bool yields = false;
  double crossing = 0;  ///< For walkers: its length in metres.
};

/// The SUMO light that an intersection came from. Seconds.
struct SumoLight {
  std::string id;
  double begin = 0;   ///< SUMO's time at our time zero.
  double yellow = 0;  ///< The rest of the clearance is all-red.
  double min_green = 0;
};

struct IntersectionDetails {
  std::vector<Movement> movements;
  std::vector<std::pair<int, int>> conflicts;  ///< Distinct pairs, ascending, the lower movement first.
  /// In a signal program, the first of a pair may have a yielding green beside the second.
  std::vector<std::pair<int, int>> gives_way;
  std::vector<int> movement_of_job;
  std::vector<int> cars_of_job;  ///< None in the call of a crossing.
  std::vector<int> lane_of_job;
  double duration = 0;  ///< Of the demand. Seconds, like the next three.
  double headway = 0;
  double clearance = 0;
  double startup = 0;
  std::optional<SumoLight> light;
};

struct LanNode {
  std::string name;
  std::optional<Point> position;
};

struct LanDetails {
  /// The ends of a platform's link, which SimGrid does not tell.
  static constexpr int no_node = -1;

  std::vector<LanNode> nodes;
  std::vector<std::pair<int, int>> links;
  std::vector<std::string> link_names;
  std::vector<int> link_of_resource;            ///< Under full duplex, a link has two.
  std::vector<std::pair<int, int>> route_ends;  ///< Only on a platform: the two nodes of each route.
};

struct ForkTreeDetails {
  std::vector<JobIndex> parents;
  std::vector<std::string> commands;  ///< For pictures. Any may be empty.
  bool keeps_order = false;
  std::optional<double> recorded_makespan;  ///< Seconds.
};

/// Machines that are the cores of one host of a platform, and fail together.
using CoresByHost = std::map<std::string, std::vector<MachineIndex>, std::less<>>;

/// The jobs of one row with `arrivals`.
struct Stream {
  std::string name;
  JobIndex first = 0;
  JobIndex end = 0;
};

struct Origin;

struct ScenarioDetails {
  std::variant<std::monostate, IntersectionDetails, LanDetails, ForkTreeDetails> of_kind;
  std::vector<std::filesystem::path> files;  ///< All that were read.
  verifier::AsWritten as_written;
  CoresByHost cores;
  std::vector<Stream> streams;  ///< In the order of the file.
  std::string drawn_vehicles;   ///< A SUMO route file, if reading the demand drew anything at random.
  std::shared_ptr<const Origin> origin;
};

/// Null for a scenario of another kind.
template <class Details>
const Details* details_of(const Scenario& scenario) {
  return scenario.details ? std::get_if<Details>(&scenario.details->of_kind) : nullptr;
}

}  // namespace chromasim
