#include "scenarios/import/sumo/drawn_vehicles.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <sstream>

#include "core/support/text.hpp"
#include "scenarios/text/lines.hpp"

namespace chromasim {
namespace {

std::string text_of(XmlNode node) {
  std::ostringstream text;
  node.print(text, "  ", pugi::format_default, pugi::encoding_utf8, 1);
  return text.str();
}

void set(XmlNode node, const char* name, const std::string& value) {
  pugi::xml_attribute attribute = node.attribute(name);
  if (!attribute) attribute = node.append_attribute(name);
  attribute = value.c_str();
}

bool is_a_route_file(XmlNode root) {
  return std::string_view(root.name()) == "routes";
}

}  // namespace

void DrawnVehicles::write_route(const Itinerary& itinerary, XmlNode vehicle) const {
  vehicle.remove_attribute("route");
  vehicle.remove_child("routeDistribution");
  std::vector<std::string_view> edges;
  for (const std::vector<int>& choice : itinerary.waypoints)
    edges.emplace_back(network_.edge_ids.names()[choice.front()]);
  set(vehicle.prepend_child("route"), "edges", fmt::format("{}", fmt::join(edges, " ")));
  if (vehicle.child("stop")) return;
  for (const Halt& halt : itinerary.halts) {
    const XmlNode stop = vehicle.append_child("stop");
    set(stop, "edge", network_.edge_ids.names()[halt.edge]);
    if (std::isfinite(halt.position)) set(stop, "endPos", decimal(halt.position));
    set(stop, "duration", decimal(halt.duration));
  }
}

void DrawnVehicles::add_drawn(const XmlFile& xml, XmlNode node, std::vector<Entry>& entries) const {
  int number = 0;
  for (const Draw& draw : draws_.at(node)) {
    for (const double departure : draw.departures) {
      pugi::xml_document scratch;
      XmlNode vehicle = scratch.append_copy(node);
      for (const char* spacing :
           {"begin", "end", "period", "probability", "vehsPerHour", "perHour", "number"})
        vehicle.remove_attribute(spacing);
      set(vehicle, "id", fmt::format("{}.{}", xml.text(node, "id"), number++));
      set(vehicle, "depart", fmt::format("{:.2f}", departure));
      if (!draw.type.empty()) set(vehicle, "type", draw.type);
      // A flow's stops are timed from its first vehicle.
      for (const XmlNode stop : vehicle.children("stop")) {
        const Field until{"until", stop.attribute("until").value(), xml.where(node)};
        if (!until.text.empty()) set(stop, "until", decimal(parse_sumo_time(until) + departure - draw.begin));
      }
      if (draw.itinerary) write_route(*draw.itinerary, vehicle);
      vehicle.set_name(vehicle.attribute("route") || vehicle.child("route") ? "vehicle" : "trip");
      entries.push_back({departure, text_of(vehicle)});
    }
  }
}

void DrawnVehicles::add_entries(const XmlFile& xml, XmlNode parent, std::vector<Entry>& entries) const {
  for (const XmlNode node : parent.children()) {
    const std::string_view tag = node.name();
    if (node.type() != pugi::node_element || tag == "include") continue;
    if (tag == "interval") {
      add_entries(xml, node, entries);
    } else if (draws_.contains(node)) {
      add_drawn(xml, node, entries);
    } else {
      pugi::xml_document scratch;
      XmlNode copy = scratch.append_copy(node);
      for (const char* end : {"begin", "end"}) {
        if (parent.attribute(end) && !copy.attribute(end)) copy.append_copy(parent.attribute(end));
      }
      // What has no time, such as a type or a route, comes first.
      const Field time{"depart", copy.attribute(copy.attribute("begin") ? "begin" : "depart").value(),
                       xml.where(node)};
      const bool is_timed = !time.text.empty() && !is_letter(time.text[0]);
      const bool is_a_definition = matches_one_of(tag, "vType* route*");
      entries.push_back(
          {is_timed ? parse_sumo_time(time) : (is_a_definition ? -HUGE_VAL : 0), text_of(copy)});
    }
  }
}

std::string DrawnVehicles::route_file(const std::deque<XmlFile>& files) const {
  const auto is_in_a_route_file = [](const auto& drawn) {
    return is_a_route_file(
        drawn.first.root().find_child([](XmlNode node) { return node.type() == pugi::node_element; }));
  };
  if (std::ranges::none_of(draws_, is_in_a_route_file)) return "";
  std::vector<Entry> entries;
  for (const XmlFile& xml : files) {
    if (is_a_route_file(xml.root())) add_entries(xml, xml.root(), entries);
  }
  std::ranges::stable_sort(entries, {}, &Entry::time);
  std::string text =
      "<?xml version=\"1.0\"?>\n<!-- Written by chromasim. It takes the place of all the route files. "
      "-->\n<routes>\n";
  for (const Entry& entry : entries) text += entry.text;
  return text + "</routes>\n";
}

}  // namespace chromasim
