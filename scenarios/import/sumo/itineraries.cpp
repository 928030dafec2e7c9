#include "scenarios/import/sumo/itineraries.hpp"

#include <fmt/format.h>

#include "core/support/containers.hpp"
#include "scenarios/import/sumo/departures.hpp"
#include "scenarios/text/heading.hpp"
#include "scenarios/text/lines.hpp"
#include "scenarios/text/number.hpp"

namespace chromasim {
namespace {

constexpr std::array stopping_place_kinds{"busStop", "trainStop", "containerStop", "parkingArea",
                                          "chargingStation"};
constexpr std::int64_t most_route_edges = 1'000'000;

/// SUMO treats a train stop as a bus stop.
std::string kind_of_place(std::string_view tag) {
  return std::string(tag == "trainStop" ? "busStop" : tag);
}

}  // namespace

void Itineraries::read_definition(const XmlFile& xml, XmlNode node) {
  const std::string_view tag = node.name();
  if (tag == "route") read_route(xml, node, 0);
  if (tag == "routeDistribution")
    routes_[std::string(xml.text(node, "id"))] = read_distribution(xml, node, 0);
  if (tag == "taz") read_district(xml, node);
  if (std::ranges::count(stopping_place_kinds, tag) > 0) {
    stopping_places_[{kind_of_place(tag), std::string(xml.text(node, "id"))}] = place_of(xml, node);
    xml.skip(node);
  }
}

std::vector<int> Itineraries::edges_in(const std::optional<Field>& list) const {
  std::vector<int> edges;
  if (!list) return edges;
  for (const std::string_view id : split(list->text, " \t\n,")) {
    const std::optional<int> edge = network_.edge_ids.find(id);
    if (!edge)
      list->where.fail(
          fmt::format("the network has no edge {}{}", in_quotes(id), network_.edge_ids.hint_for(id)));
    edges.push_back(*edge);
  }
  return edges;
}

void Itineraries::read_district(const XmlFile& xml, XmlNode node) {
  District& district = districts_[std::string(xml.text(node, "id"))];
  district.sources = edges_in(xml.find(node, "edges"));
  district.sinks = district.sources;
  for (const auto& [tag, edges] : {std::pair{"tazSource", &district.sources}, {"tazSink", &district.sinks}}) {
    for (const XmlNode member : node.children(tag))
      std::ranges::copy(edges_in(xml.require(member, "id")), std::back_inserter(*edges));
  }
}

Itineraries::District Itineraries::junction_named(std::string_view id) const {
  District district;
  for (int edge = 0; edge < count_of(network_.edges); ++edge) {
    if (network_.edges[edge].from == id) district.sources.push_back(edge);
    if (network_.edges[edge].to == id) district.sinks.push_back(edge);
  }
  return district;
}

Itineraries::District Itineraries::district_named(const Field& id) const {
  if (const auto district = districts_.find(id.text); district != districts_.end()) return district->second;
  District junction = junction_named(id.text);
  const bool is_a_junction = !junction.sources.empty() || !junction.sinks.empty();
  if (is_a_junction && junctions_are_districts_) return junction;
  id.fail(is_a_junction ? "but no <taz> has that id; for a junction, set <junction-taz> in the configuration"
                        : "but no <taz> has that id; is an additional file missing?");
}

/// The edges on which a trip may begin, or end.
std::vector<int> Itineraries::end_of_trip(const XmlFile& xml, XmlNode trip, bool is_start) const {
  const std::optional<Field> district_id = xml.find(trip, is_start ? "fromTaz" : "toTaz");
  if (const std::optional<Field> edge = xml.find(trip, is_start ? "from" : "to")) return edges_in(edge);
  District district;
  if (district_id) {
    district = district_named(*district_id);
  } else if (const std::optional<Field> junction = xml.find(trip, is_start ? "fromJunction" : "toJunction")) {
    district = junction_named(junction->text);
  }
  if (is_start && district_id && district.sources.size() > 1) {
    reading_.warn_once(
        "districts", {district_id->where.file, 0},
        fmt::format("a district with several sources, such as {}, sends each trip from the one that "
                    "is quickest on empty roads; SUMO spreads them as the roads fill",
                    in_quotes(district_id->text)));
  }
  return is_start ? district.sources : district.sinks;
}

Itinerary Itineraries::read_trip(const XmlFile& xml, XmlNode trip, const std::vector<Halt>& halts) const {
  std::vector<std::vector<int>> between;
  for (const int edge : edges_in(xml.find(trip, "via"))) between.push_back({edge});
  for (const std::string_view junction : words_of(xml.text(trip, "viaJunctions")))
    between.push_back(junction_named(junction).sinks);
  if (between.empty()) {
    for (const Halt& halt : halts) between.push_back({halt.edge});
  }

  Itinerary itinerary;
  const auto add = [&](std::vector<int> edges) {
    const bool is_there_already =
        edges.size() == 1 && !itinerary.waypoints.empty() && itinerary.waypoints.back() == edges;
    if (!is_there_already) itinerary.waypoints.push_back(std::move(edges));
  };
  // A trip may leave out an end, and then begins or ends at the nearest place that it names.
  if (std::vector<int> start = end_of_trip(xml, trip, true); !start.empty() || halts.empty())
    add(std::move(start));
  for (std::vector<int>& edges : between) add(std::move(edges));
  if (std::vector<int> end = end_of_trip(xml, trip, false); !end.empty() || between.empty())
    add(std::move(end));
  return itinerary;
}

Halt Itineraries::place_of(const XmlFile& xml, XmlNode node) const {
  for (const char* kind : stopping_place_kinds) {
    const std::optional<Field> id = xml.find(node, kind);
    if (!id) continue;
    const auto place = stopping_places_.find({kind_of_place(kind), std::string(id->text)});
    return place != stopping_places_.end() ? place->second : Halt{.edge = -1};
  }
  const std::string_view lane = xml.text(node, "lane");
  const std::string_view edge = lane.empty() ? xml.text(node, "edge") : lane.substr(0, lane.rfind('_'));
  Halt place{.edge = network_.edge_ids.find(edge).value_or(-1)};
  if (const std::optional<Field> position = xml.find(node, "endPos")) place.position = parse_real(*position);
  return place;
}

std::vector<Halt> Itineraries::halts_in(const XmlFile& xml, XmlNode parent, double zero) const {
  std::vector<Halt> halts;
  for (const XmlNode stop : parent.children("stop")) {
    Halt halt = place_of(xml, stop);
    if (const std::optional<Field> duration = xml.find(stop, "duration"))
      halt.duration = std::max(0.0, parse_sumo_time(*duration));
    if (const std::optional<Field> until = xml.find(stop, "until"))
      halt.until = parse_sumo_time(*until) - zero;
    if (halt.edge >= 0) {
      halts.push_back(halt);
    } else {
      reading_.warn_once(
          "stops", xml.where(stop),
          "stops at a place that no file defines are left out; is an additional file missing?");
    }
  }
  return halts;
}

const std::vector<Itinerary>& Itineraries::routes_named(const Field& id) const {
  const auto found = routes_.find(id.text);
  if (found == routes_.end() || found->second.empty())
    id.fail("but no route has that id; is a route file missing?");
  return found->second;
}

Itinerary Itineraries::read_route(const XmlFile& xml, XmlNode node, double zero) {
  Itinerary route;
  if (const std::optional<Field> other = xml.find(node, "refId")) {
    route = routes_named(*other).front();
  } else {
    const std::vector<int> edges = edges_in(xml.require(node, "edges"));
    const std::vector<Halt> halts = halts_in(xml, node, zero);
    const std::optional<Field> repeat = xml.find(node, "repeat");
    const std::int64_t laps =
        1 + (repeat ? parse_whole(*repeat, 0, most_route_edges / std::max(1, count_of(edges))) : 0);
    for (std::int64_t lap = 0; lap < laps; ++lap) {
      for (const int edge : edges) route.waypoints.push_back({edge});
      route.halts.insert(route.halts.end(), halts.begin(), halts.end());
    }
  }
  const std::optional<Field> probability = xml.find(node, "probability");
  route.probability = probability ? parse_real(*probability) : 1;
  if (const std::string_view id = xml.text(node, "id"); !id.empty()) routes_[std::string(id)] = {route};
  return route;
}

std::vector<Itinerary> Itineraries::read_distribution(const XmlFile& xml, XmlNode node, double zero) {
  std::vector<Itinerary> routes;
  for (const XmlNode member : node.children("route")) routes.push_back(read_route(xml, member, zero));
  const std::vector<std::string_view> ids = split(xml.text(node, "routes"), " \t\n,");
  const std::vector<std::string_view> chances = split(xml.text(node, "probabilities"), " \t\n,");
  const Location where = xml.where(node);
  for (std::size_t index = 0; index < ids.size(); ++index) {
    routes.push_back(routes_named({"routes", ids[index], where}).front());
    routes.back().probability =
        index < chances.size() ? parse_real({"probabilities", chances[index], where}) : 1;
  }
  return routes;
}

std::vector<Itinerary> Itineraries::of(const XmlFile& xml, XmlNode vehicle, double begin) {
  const std::vector<Halt> halts = halts_in(xml, vehicle, begin);
  std::vector<Itinerary> choices;
  if (const std::optional<Field> id = xml.find(vehicle, "route")) {
    choices = routes_named(*id);
  } else if (const XmlNode route = vehicle.child("route")) {
    choices = {read_route(xml, route, begin)};
  } else if (const XmlNode distribution = vehicle.child("routeDistribution")) {
    choices = read_distribution(xml, distribution, begin);
  } else {
    choices = {read_trip(xml, vehicle, halts)};
  }
  if (choices.empty()) xml.where(vehicle).fail("the route distribution has no route");
  for (Itinerary& choice : choices) choice.halts.insert(choice.halts.end(), halts.begin(), halts.end());
  return choices;
}

}  // namespace chromasim
