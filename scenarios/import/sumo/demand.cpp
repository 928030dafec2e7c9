#include "scenarios/import/sumo/demand.hpp"

#include <fmt/format.h>

#include <deque>

#include "core/support/containers.hpp"
#include "scenarios/import/sumo/departures.hpp"
#include "scenarios/limits.hpp"
#include "scenarios/text/lines.hpp"
#include "scenarios/text/number.hpp"

namespace chromasim {

namespace {

using Stops = std::vector<std::vector<int>>;

struct WeightedRoute {
  Stops stops;
  double probability = 1;
};

class DemandReader {
 public:
  DemandReader(const SumoNetwork& network, SumoPeriod period, const Source& source)
      : network_(network), period_(period), source_(source), random_(source.options.seed.value_or(1)) {
    types_["DEFAULT_BIKETYPE"] = {"bicycle", 5.56, 1.2};
  }

  void read_definitions(const XmlFile& xml) {
    for (const XmlNode node : xml.root().children()) {
      const std::string_view name = node.name();
      if (name == "vType" || name == "vTypeDistribution") read_type(xml, node);
      if (name == "route" || name == "routeDistribution")
        routes_[node.attribute("id").value()] = read_routes(xml, node);
      if (name == "taz") read_district(xml, node);
      if (name == "include")
        source_.reading.warn(xml.where(node), "<include> is not followed; name its file with --routes");
    }
  }

  void read_vehicles(const XmlFile& xml, XmlNode parent) {
    for (const XmlNode node : parent.children()) {
      const std::string_view name = node.name();
      if (name == "interval") read_vehicles(xml, node);
      if (name == "vehicle" || name == "trip" || name == "flow") read_vehicle(xml, node);
      if (name == "person" || name == "personFlow")
        source_.warn("pedestrians are left out; crossings get green where it costs no car anything");
    }
  }

  std::vector<Journey> take_journeys() { return std::move(journeys_); }

 private:
  struct District {
    std::vector<int> sources;
    std::vector<int> sinks;
  };

  /// A distribution counts as its likeliest type.
  VehicleType read_type(const XmlFile& xml, XmlNode node) {
    VehicleType type{.vehicle_class = node.attribute("vClass").as_string("passenger")};
    if (const std::optional<Field> speed = xml.find(node, "maxSpeed"))
      type.top_speed = parse_positive(*speed);
    if (const std::optional<Field> acceleration = xml.find(node, "accel"))
      type.acceleration = parse_positive(*acceleration);
    if (std::string_view members = node.attribute("vTypes").value(); !members.empty())
      type = types_[std::string(take_word(members))];
    double likeliest = -1;
    for (const XmlNode member : node.children("vType")) {
      const VehicleType read = read_type(xml, member);
      const double probability = member.attribute("probability").as_double(1);
      if (probability > likeliest) std::tie(type, likeliest) = std::tie(read, probability);
    }
    return types_[node.attribute("id").value()] = type;
  }

  std::vector<int> edges_in(const std::optional<Field>& list) const {
    std::vector<int> edges;
    for (const std::string_view id : list ? split(list->text, " \t\n,") : std::vector<std::string_view>()) {
      const std::optional<int> edge = network_.edge_ids.find(id);
      if (!edge)
        list->where.fail(
            fmt::format("the network has no edge {}{}", in_quotes(id), network_.edge_ids.hint_for(id)));
      edges.push_back(*edge);
    }
    return edges;
  }

  void read_district(const XmlFile& xml, XmlNode node) {
    District& district = districts_[node.attribute("id").value()];
    district.sources = district.sinks = edges_in(xml.find(node, "edges"));
    for (const auto& [tag, edges] :
         {std::pair{"tazSource", &district.sources}, {"tazSink", &district.sinks}}) {
      for (const XmlNode member : node.children(tag))
        std::ranges::copy(edges_in(xml.require(member, "id")), std::back_inserter(*edges));
    }
  }

  const std::vector<WeightedRoute>& routes_named(const Field& id) const {
    const auto found = routes_.find(std::string(id.text));
    if (found == routes_.end() || found->second.empty())
      id.fail("but no route has that id; is a route file missing?");
    return found->second;
  }

  std::vector<WeightedRoute> read_routes(const XmlFile& xml, XmlNode node) {
    std::vector<WeightedRoute> routes;
    if (std::string_view(node.name()) == "routeDistribution") {
      for (const XmlNode member : node.children("route")) routes.push_back(read_routes(xml, member).front());
      for (const std::string_view id : words_of(node.attribute("routes").value()))
        routes.push_back(routes_named({"routes", id, xml.where(node)}).front());
      return routes;
    }
    if (const std::optional<Field> other = xml.find(node, "refId")) {
      routes = {routes_named(*other).front()};
    } else {
      routes.emplace_back();
      for (const int edge : edges_in(xml.require(node, "edges"))) routes[0].stops.push_back({edge});
    }
    routes[0].probability = node.attribute("probability").as_double(1);
    if (node.attribute("id")) routes_[node.attribute("id").value()] = routes;
    return routes;
  }

  /// The edges on which a trip may begin, or end.
  std::vector<int> end_of_trip(const XmlFile& xml, XmlNode node, const std::string& end) const {
    if (const std::optional<Field> edge = xml.find(node, end == "from" ? "from" : "to"))
      return edges_in(edge);
    if (const std::optional<Field> id = xml.find(node, end == "from" ? "fromTaz" : "toTaz")) {
      const auto district = districts_.find(std::string(id->text));
      if (district == districts_.end()) id->fail("but no <taz> has that id; is an additional file missing?");
      return end == "from" ? district->second.sources : district->second.sinks;
    }
    std::vector<int> edges;
    const std::string_view junction = node.attribute((end + "Junction").c_str()).value();
    for (int edge = 0; !junction.empty() && edge < count_of(network_.edges); ++edge) {
      if ((end == "from" ? network_.edges[edge].from : network_.edges[edge].to) == junction)
        edges.push_back(edge);
    }
    return edges;
  }

  std::vector<WeightedRoute> routes_of(const XmlFile& xml, XmlNode node) {
    if (const std::optional<Field> id = xml.find(node, "route")) return routes_named(*id);
    for (const char* tag : {"route", "routeDistribution"}) {
      if (node.child(tag)) return read_routes(xml, node.child(tag));
    }
    Stops stops{end_of_trip(xml, node, "from")};
    for (const int edge : edges_in(xml.find(node, "via"))) stops.push_back({edge});
    stops.push_back(end_of_trip(xml, node, "to"));
    return {{stops}};
  }

  std::vector<double> departures_of(const XmlFile& xml, XmlNode node, const Random& random) {
    if (std::string_view(node.name()) == "flow")
      return flow_departures(xml, node, period_, random, limits::jobs - std::min(limits::jobs, vehicles_));
    const Field depart = xml.require(node, "depart");
    if (depart.text == "begin" || depart.text == "now") return {period_.begin};
    if (depart.text == "split" || depart.text.ends_with("riggered")) {
      source_.warn("vehicles that depart on a trigger are left out");
      return {};
    }
    const double time = parse_sumo_time(depart);
    return time >= period_.begin && time < period_.end ? std::vector{time} : std::vector<double>();
  }

  void read_vehicle(const XmlFile& xml, XmlNode node) {
    const Random random = random_.stream(node.attribute("id").value());
    const std::vector<double> departures = departures_of(xml, node, random);
    if (departures.empty()) return;
    vehicles_ += departures.size();
    if (node.child("stop")) source_.warn("the time that vehicles spend at their stops is ignored");

    const std::string_view speed = node.attribute("departSpeed").value();
    const std::size_t first = journeys_.size();
    std::vector<double> cumulative;
    for (const WeightedRoute& route : routes_of(xml, node)) {
      journeys_.push_back({types_[node.attribute("type").as_string("DEFAULT_VEHTYPE")], route.stops,
                           !speed.empty() && !speed.starts_with('0')});
      cumulative.push_back((cumulative.empty() ? 0 : cumulative.back()) + std::max(0.0, route.probability));
    }
    if (cumulative.empty()) xml.where(node).fail("the route distribution has no route");
    Random choices = random.stream("route");
    for (const double departure : departures) {
      const auto chosen =
          std::lower_bound(cumulative.begin(), cumulative.end() - 1, choices.uniform() * cumulative.back());
      journeys_[first + (chosen - cumulative.begin())].departures.push_back(departure);
    }
  }

  const SumoNetwork& network_;
  SumoPeriod period_;
  const Source& source_;
  Random random_;
  std::map<std::string, VehicleType> types_;
  std::map<std::string, std::vector<WeightedRoute>> routes_;
  std::map<std::string, District> districts_;
  std::vector<Journey> journeys_;
  std::size_t vehicles_ = 0;
};

}  // namespace

std::vector<Journey> read_demand(const std::vector<SourceFile>& files, const SumoNetwork& network,
                                 SumoPeriod period, const Source& source) {
  const std::deque<XmlFile> documents(files.begin(), files.end());
  DemandReader reader(network, period, source);
  for (const XmlFile& xml : documents) reader.read_definitions(xml);
  for (const XmlFile& xml : documents) reader.read_vehicles(xml, xml.root());
  return reader.take_journeys();
}

}  // namespace chromasim
