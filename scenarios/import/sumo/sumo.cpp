// One traffic light of a SUMO configuration, or of a network with route files, as an intersection.

#include <fmt/format.h>

#include <cmath>

#include "scenarios/import/formats.hpp"
#include "scenarios/import/sumo/inputs.hpp"
#include "scenarios/import/sumo/platoons.hpp"
#include "scenarios/import/sumo/programs.hpp"
#include "scenarios/text/lines.hpp"

namespace chromasim {

namespace {

/// In metres from the middle of the junction.
std::string path_text(const std::vector<Point>& path, Point middle) {
  std::vector<std::string> numbers;
  for (const Point point : path)
    numbers.push_back(fmt::format("{:.1f} {:.1f}", point.x - middle.x, point.y - middle.y));
  return fmt::format("{}", fmt::join(numbers, " "));
}

void write_light(const ControlledLight& light, const SignalTimings& timings, double begin,
                 ScenarioDocument& document) {
  document.set("kind", "intersection");
  document.set("headway", decimal(timings.headway), "seconds between two cars");
  document.set("clearance", decimal(timings.yellow + timings.all_red), "yellow, then all-red for the rest");
  document.set("startup", decimal(timings.startup), "lost when a green begins");
  document.blank_line();
  document.comment("For signals.add.xml, which `run --out` writes.");
  document.set("tls", light.id);
  document.set("begin", decimal(begin), "SUMO's time at our time zero");
  document.set("yellow", decimal(timings.yellow));
  document.set("min_green", decimal(timings.min_green));
  document.blank_line();

  Point middle;
  for (const Movement& movement : light.movements) {
    const auto share = static_cast<double>(light.movements.size());
    if (!movement.path.empty())
      middle = {middle.x + movement.path[0].x / share, middle.y + movement.path[0].y / share};
  }
  DocumentList& movements =
      document.list("movements", {"id", "lane", "signal", "yields", "crossing", "path"});
  for (const Movement& movement : light.movements)
    movements.add({movement.id, movement.lane, std::to_string(movement.signal), movement.yields ? "true" : "",
                   movement.crossing > 0 ? decimal(movement.crossing) : "",
                   path_text(movement.path, middle)});
  DocumentList& conflicts = document.list("conflicts", {"a", "b"});
  for (const auto& [a, b] : light.conflicts) conflicts.add({light.movements[a].id, light.movements[b].id});
  if (light.gives_way.empty()) return;
  document.comment("In a fixed-time cycle for SUMO, a may have a yielding green beside b.");
  DocumentList& gives_way = document.list("gives_way", {"a", "b"});
  for (const auto& [a, b] : light.gives_way) gives_way.add({light.movements[a].id, light.movements[b].id});
}

/// So that a network can be looked at before it has any demand.
std::vector<Journey> token_demand(const SumoInputs& inputs, const ControlledLight& light,
                                  const Source& source) {
  constexpr int cars = 15;
  constexpr double seconds = 900;
  source.warn(
      "there is no route file, so each movement gets 15 cars in 15 minutes; name the real demand with "
      "--routes");
  Random random(source.options.seed.value_or(1));
  std::vector<Journey> journeys;
  for (const auto& [index, movement] : light.movement_of_connection) {
    const SumoConnection& connection = inputs.network.connections[index];
    if (inputs.network.edge_of(connection.from).function != SumoEdge::Function::road) continue;
    Journey& journey =
        journeys.emplace_back(Journey{.type = {"ignoring"},
                                      .itinerary = {{{inputs.network.lanes[connection.from].edge},
                                                     {inputs.network.lanes[connection.to].edge}}}});
    for (int car = 0; car < cars; ++car)
      journey.departures.push_back(inputs.times.zero + seconds * random.uniform());
  }
  return journeys;
}

/// As rows without an id are called.
std::string platoon_ids(const std::set<int>& rows) {
  std::vector<std::string> ids;
  for (const int row : rows) ids.push_back(fmt::format("p{}", row + 1));
  return fmt::format("{}", fmt::join(ids, " "));
}

bool looks_like_sumo(std::string_view text) {
  const std::string_view root = xml_root_name(text);
  return root == "net" || root == "routes" || root == "additional" || root == "sumoConfiguration" ||
         (root == "configuration" && (contains(text, "<net") || contains(text, "<n ")));
}

void convert_sumo(const Source& source, ScenarioDocument& document) {
  const ImportOptions& options = source.options.import;
  SignalTimings timings;
  timings.yellow = options.yellow.value_or(timings.yellow);
  timings.all_red = options.all_red.value_or(timings.all_red);
  timings.min_green = options.min_green.value_or(timings.min_green);

  const SumoInputs inputs = gather_sumo_inputs(source);
  const ControlledLight light = read_light(inputs.network, source);
  warn_of_own_programs(inputs.network, light, inputs.demand_files, source);
  std::vector<Journey> journeys =
      inputs.demand_files.empty() ? token_demand(inputs, light, source) : read_demand(inputs, source);
  const std::vector<Platoon> platoons =
      form_platoons(std::move(journeys), inputs.network, light, timings, source);
  if (platoons.empty())
    source.file.whole().fail(
        fmt::format("no vehicle passes the light {} in the simulated time", in_quotes(light.id)));
  source.warn(
      "cars reach the light as on empty roads and have one headway, and the simulation has no permissive "
      "turns");

  write_light(light, timings, inputs.times.zero, document);
  document.comment("A platoon has a length where cars x headway would be less than min_green - startup.");
  DocumentList& list = document.list("platoons", {"movement", "arrival", "cars", "length", "lane", "after"});
  const double shortest = timings.min_green - timings.startup;
  for (const auto& [index, lane, arrival, cars, after] : platoons) {
    const Movement& movement = light.movements[index];
    const std::string& lane_id = inputs.network.lanes[lane].id;
    list.add({movement.id, decimal(arrival - inputs.times.zero), std::to_string(cars),
              cars * timings.headway < shortest ? decimal(shortest) : "",
              lane_id == movement.lane ? "" : lane_id, platoon_ids(after)});
  }
}

}  // namespace

Format sumo_format() {
  return {.name = "SUMO",
          .recognises = looks_like_sumo,
          .convert = convert_sumo,
          .options = "--tls --routes --hours --yellow --all-red --min-green"};
}

}  // namespace chromasim
