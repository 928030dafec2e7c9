#include "scenarios/import/sumo/demand.hpp"

#include <fmt/format.h>

#include <deque>

#include "scenarios/import/sumo/departures.hpp"
#include "scenarios/import/sumo/drawn_vehicles.hpp"
#include "scenarios/limits.hpp"
#include "scenarios/text/heading.hpp"
#include "scenarios/text/lines.hpp"
#include "scenarios/text/number.hpp"

namespace chromasim {
namespace {

/// Detectors, outputs and drawings; the programs that ours replaces; what a vehicle does after the light or
/// across its lane; and how one follows another, for which our one headway stands.
constexpr std::string_view harmless_in_demand =
    "location param poly poi type *Detector inductionLoop instantInductionLoop vTypeProbe routeProbe "
    "edgeData "
    "laneData timedEvent tlLogic WAUT wautJunction overheadWire* tractionSubstation "
    "@id @color @name @line @shape @center @fill @weight @departLane @departPosLat @arrival @arrivalLane "
    "@arrivalPos @arrivalPosLat @arrivalSpeed @personNumber @containerNumber @routeLength @insertionChecks "
    "@reroute @exitTimes @cost @savings @last @fromTaz @toTaz @via "
    "stop@startPos stop@friendlyPos stop@parking stop@actType stop@tripId stop@posLat stop@index "
    "stop@started "
    "stop@ended vType@length vType@minGap* vType@width vType@height @sigma* vType@speedDev @decel "
    "@emergencyDecel @apparentDecel vType@carFollowModel vType@laneChangeModel vType@lc* vType@jm* "
    "vType@guiShape vType@imgFile vType@osgFile vType@emissionClass vType@personCapacity "
    "vType@containerCapacity "
    "vType@latAlignment vType@maxSpeedLat vType@impatience vType@actionStepLength vType@mass";

/// The index of one of `items`, by their probabilities.
template <class Item>
std::size_t draw_from(const std::vector<Item>& items, Random& random) {
  double total = 0;
  for (const Item& item : items) total += std::max(0.0, item.probability);
  const double drawn = random.uniform() * total;
  double covered = 0;
  for (std::size_t index = 0; index + 1 < items.size(); ++index) {
    covered += std::max(0.0, items[index].probability);
    if (covered >= drawn) return index;
  }
  return items.size() - 1;
}

double mean_scale(const std::vector<VehicleType>& types) {
  if (std::ranges::all_of(types, [&](const VehicleType& type) { return type.scale == types.front().scale; }))
    return types.front().scale;
  double scaled = 0;
  double total = 0;
  for (const VehicleType& type : types) {
    scaled += type.probability * type.scale;
    total += type.probability;
  }
  return total > 0 ? scaled / total : 1;
}

bool has_random_spacing(XmlNode flow) {
  return flow.attribute("probability") ||
         std::string_view(flow.attribute("period").value()).starts_with("exp");
}

class DemandReader {
 public:
  DemandReader(const SumoInputs& inputs, const Source& source)
      : inputs_(inputs),
        source_(source),
        random_(source.options.seed.value_or(1)),
        types_(source.reading),
        itineraries_(inputs.network, inputs.junctions_are_districts, source.reading),
        drawn_(inputs.network) {}

  std::vector<Journey> read() {
    for (const SourceFile& file : inputs_.demand_files) open(file, 0);
    for (const XmlFile& xml : documents_) {
      latest_departure_ = -HUGE_VAL;
      read_vehicles(xml, xml.root());
      xml.account(source_.reading, harmless_in_demand);
    }
    if (source_.drawn_vehicles != nullptr) *source_.drawn_vehicles = drawn_.route_file(documents_);
    return std::move(journeys_);
  }

 private:
  /// Reads its definitions, and those of the files that it includes.
  void open(const SourceFile& file, std::size_t depth) {
    constexpr std::size_t deepest_include = 8;
    constexpr std::size_t most_files = 10'000;
    const XmlFile& xml = documents_.emplace_back(file);
    for (const XmlNode node : xml.root().children()) {
      const std::string_view tag = node.name();
      if (tag == "vType" || tag == "vTypeDistribution") types_.read(xml, node);
      itineraries_.read_definition(xml, node);
      if (tag != "include") continue;
      const Field name = xml.require(node, "href");
      if (depth == deepest_include || documents_.size() > most_files)
        name.fail("but the files include each other without end");
      open(source_.reading.open_text(path_named_by(name), name.where), depth + 1);
    }
  }

  void read_vehicles(const XmlFile& xml, XmlNode parent) {
    for (const XmlNode node : parent.children()) {
      const std::string_view tag = node.name();
      if (tag == "interval") {
        for (const char* end : {"begin", "end"}) xml.text(node, end);  // Its flows may give their own.
        read_vehicles(xml, node);
      }
      if (tag == "vehicle" || tag == "trip" || tag == "flow") read_vehicle(xml, node);
      if (tag == "person" || tag == "personFlow") leave_person_out(xml, node);
    }
  }

  void leave_person_out(const XmlFile& xml, XmlNode person) {
    source_.warn("pedestrians are not counted; each crossing gets a green about once a minute");
    for (const XmlNode trip : person.children("personTrip")) {
      const std::string_view modes = xml.text(trip, "modes");
      if (contains(modes, "car") || contains(modes, "bicycle") || !xml.text(trip, "vTypes").empty())
        source_.warn("the vehicles that persons take for a <personTrip> are left out");
    }
    xml.skip(person);
  }

  /// SUMO reads a route file as it runs, except for public transport.
  void check_order(const XmlFile& xml, XmlNode node, double begin) {
    if (std::string_view(xml.root().name()) != "routes" || !xml.text(node, "line").empty()) return;
    if (begin < latest_departure_) {
      source_.reading.warn_once(
          "order", xml.where(node),
          fmt::format("the file is not sorted by departure; {} and its like count here, but "
                      "SUMO itself would skip them",
                      in_quotes(xml.text(node, "id"))));
    }
    latest_departure_ = std::max(latest_departure_, begin);
  }

  /// Under a scale, single vehicles are dropped or doubled in turn.
  std::vector<double> copies_at(double time, double scale, Location where) {
    const double before = std::round(scaled_vehicles_);
    scaled_vehicles_ += scale;
    const double copies = scale == 1 ? 1 : std::round(scaled_vehicles_) - before;
    if (copies + static_cast<double>(vehicles_) > limits::jobs)
      where.fail(fmt::format("the demand passes the limit of {} vehicles", grouped(limits::jobs)));
    return std::vector<double>(inputs_.times.wanted.holds(time) ? static_cast<std::size_t>(copies) : 0, time);
  }

  Entry entry_of(const XmlFile& xml, XmlNode node, const Itinerary& itinerary) {
    Entry entry;
    if (const std::optional<Field> speed = xml.find(node, "departSpeed"))
      entry.speed = is_letter(speed->text[0]) ? HUGE_VAL : std::max(0.0, parse_real(*speed));
    if (const std::optional<Field> position = xml.find(node, "departPos")) {
      if (!is_letter(position->text[0])) entry.position = parse_real(*position);
      if (position->text == "last") entry.position = HUGE_VAL;
      if (position->text == "stop" && !itinerary.halts.empty())
        entry.position = itinerary.halts.front().position;
      entry.is_midway = position->text.starts_with("random");
      if (entry.is_midway)
        source_.warn("vehicles with a random departPos start halfway along their first edge");
    }
    for (const auto& [name, place] :
         {std::pair{"departEdge", &entry.first_edge}, {"arrivalEdge", &entry.last_edge}}) {
      const std::optional<Field> edge = xml.find(node, name);
      if (edge && edge->text == "random")
        source_.reading.note_unread(edge->where, "value", fmt::format("{}=\"random\"", name));
      if (edge && edge->text != "random") *place = parse_whole(*edge, 0, INT32_MAX);
    }
    return entry;
  }

  void read_vehicle(const XmlFile& xml, XmlNode node) {
    const bool is_flow = std::string_view(node.name()) == "flow";
    const std::optional<double> begin = first_departure(xml, node, inputs_.times.simulated);
    if (!begin) {
      source_.warn("vehicles that depart on a trigger are left out");
      return xml.skip(node);
    }
    check_order(xml, node, *begin);
    const Random random = random_.stream(node.attribute("id").value());
    const std::vector<VehicleType>& types = types_.of(xml, node);
    const double scale = inputs_.scale * mean_scale(types);
    const std::size_t room = limits::jobs - std::min(limits::jobs, vehicles_);
    const std::vector<double> departures =
        is_flow ? flow_departures(xml, node, inputs_.times, scale, random, room)
                : copies_at(*begin, scale, xml.where(node));
    if (departures.empty()) return xml.skip(node);
    vehicles_ += departures.size();

    const std::vector<Itinerary> itineraries = itineraries_.of(xml, node, *begin);
    std::map<std::pair<std::size_t, std::size_t>, std::vector<double>> by_choice;
    Random route_draws = random.stream("route");
    Random type_draws = random.stream("type");
    for (const double departure : departures)
      by_choice[{draw_from(itineraries, route_draws), draw_from(types, type_draws)}].push_back(departure);
    // SUMO would scale what we wrote once more.
    const bool is_drawn =
        scale == 1 && (has_random_spacing(node) || itineraries.size() > 1 || types.size() > 1);
    for (auto& [choice, times] : by_choice) {
      const Itinerary& itinerary = itineraries[choice.first];
      if (is_drawn)
        drawn_.replace(node, {*begin, times, types.size() > 1 ? types[choice.second].id : "",
                              itineraries.size() > 1 ? std::optional(itinerary) : std::nullopt});
      Journey journey{types[choice.second], itinerary, entry_of(xml, node, itinerary), std::move(times)};
      if (const std::optional<Field> factor = xml.find(node, "speedFactor"))
        journey.type.speed_factor = parse_positive(*factor);
      journeys_.push_back(std::move(journey));
    }
  }

  const SumoInputs& inputs_;
  const Source& source_;
  Random random_;
  std::deque<XmlFile> documents_;
  VehicleTypes types_;
  Itineraries itineraries_;
  DrawnVehicles drawn_;
  std::vector<Journey> journeys_;
  std::size_t vehicles_ = 0;
  double scaled_vehicles_ = 0;
  double latest_departure_ = 0;
};

}  // namespace

std::vector<Journey> read_demand(const SumoInputs& inputs, const Source& source) {
  return DemandReader(inputs, source).read();
}

}  // namespace chromasim
