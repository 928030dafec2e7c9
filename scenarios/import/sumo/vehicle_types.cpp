#include "scenarios/import/sumo/vehicle_types.hpp"

#include <fmt/format.h>

#include <array>

#include "scenarios/text/lines.hpp"
#include "scenarios/text/number.hpp"

namespace chromasim {
namespace {

struct ClassDefaults {
  std::string_view name;
  double top_speed = 0;
  double acceleration = 0;
  double desired_speed = HUGE_VAL;
};

/// As SUMO 1.15 reports them. Other classes drive like a passenger car.
constexpr auto class_defaults = std::to_array<ClassDefaults>({
    {"bicycle", 13.89, 1.2, 5.56},
    {"pedestrian", 10.44, 1.5, 1.39},
    {"moped", 16.67, 1.1},
    {"motorcycle", 55.56, 6},
    {"bus", 27.78, 1.2},
    {"coach", 27.78, 2},
    {"truck", 36.11, 1.3},
    {"trailer", 36.11, 1.1},
    {"tram", 22.22, 1},
    {"rail_urban", 27.78, 1},
    {"rail", 44.44, 0.25},
    {"rail_electric", 61.11, 0.5},
    {"rail_fast", 91.67, 0.5},
    {"ship", 4.12, 0.1},
});

VehicleType type_of_class(std::string_view name) {
  VehicleType type{.vehicle_class = std::string(name)};
  const auto* defaults = std::ranges::find(class_defaults, name, &ClassDefaults::name);
  if (defaults == class_defaults.end()) return type;
  type.top_speed = defaults->top_speed;
  type.acceleration = defaults->acceleration;
  type.desired_speed = defaults->desired_speed;
  return type;
}

/// A number, or the mean of norm(mean, deviation) or normc(mean, deviation, least, most).
double mean_speed_factor(Field field) {
  if (!field.text.starts_with("norm")) return parse_positive(field);
  const std::vector<std::string_view> parts = split(field.text, "(,)");
  if (parts.size() < 2) field.fail("but must read like normc(1,0.1,0.2,2)");
  const auto number = [&](std::size_t index) { return parse_real({field.name, parts[index], field.where}); };
  const bool is_cut = parts.size() == 5;
  const double mean = is_cut ? std::min(std::max(number(1), number(3)), number(4)) : number(1);
  if (mean <= 0) field.fail("but must be positive");
  return mean;
}

double not_negative(const Field& field) {
  const double value = parse_real(field);
  if (value < 0) field.fail("but cannot be negative");
  return value;
}

}  // namespace

VehicleTypes::VehicleTypes(Reading& reading) : reading_(reading) {
  types_["DEFAULT_VEHTYPE"] = {type_of_class("passenger")};
  types_["DEFAULT_BIKETYPE"] = {type_of_class("bicycle")};
  types_["DEFAULT_TAXITYPE"] = {type_of_class("taxi")};
}

VehicleType VehicleTypes::read_type(const XmlFile& xml, XmlNode node) {
  const std::optional<Field> vehicle_class = xml.find(node, "vClass");
  VehicleType type = type_of_class(vehicle_class ? vehicle_class->text : "passenger");
  if (const std::optional<Field> speed = xml.find(node, "maxSpeed")) {
    type.top_speed = parse_positive(*speed);
    type.desired_speed = HUGE_VAL;
  }
  if (const std::optional<Field> speed = xml.find(node, "desiredMaxSpeed"))
    type.desired_speed = parse_positive(*speed);
  if (const std::optional<Field> acceleration = xml.find(node, "accel"))
    type.acceleration = parse_positive(*acceleration);
  for (const XmlNode model : node.children()) {
    if (!std::string_view(model.name()).starts_with("carFollowing-")) continue;
    xml.mark_read(model);
    if (const std::optional<Field> acceleration = xml.find(model, "accel"))
      type.acceleration = parse_positive(*acceleration);
  }
  if (const std::optional<Field> factor = xml.find(node, "speedFactor"))
    type.speed_factor = mean_speed_factor(*factor);
  if (const std::optional<Field> scale = xml.find(node, "scale")) type.scale = not_negative(*scale);
  if (const std::optional<Field> chance = xml.find(node, "probability"))
    type.probability = not_negative(*chance);
  type.id = xml.text(node, "id");
  types_[type.id] = {type};
  return type;
}

void VehicleTypes::read(const XmlFile& xml, XmlNode node) {
  if (std::string_view(node.name()) == "vType") {
    read_type(xml, node);
    return;
  }
  std::vector<VehicleType> members;
  for (const std::string_view id : split(xml.text(node, "vTypes"), " \t\n,"))
    std::ranges::copy(named(id, xml.where(node)), std::back_inserter(members));
  for (const XmlNode member : node.children("vType")) members.push_back(read_type(xml, member));
  if (members.empty()) xml.where(node).fail("the type distribution has no type");
  types_[std::string(xml.text(node, "id"))] = std::move(members);
}

const std::vector<VehicleType>& VehicleTypes::named(std::string_view id, Location where) {
  if (const auto found = types_.find(id); found != types_.end()) return found->second;
  reading_.warn_once(
      "types", where,
      fmt::format("no <vType> has the id {}, so it is taken for a passenger car; is a file missing?",
                  in_quotes(id)));
  return types_.at("DEFAULT_VEHTYPE");
}

const std::vector<VehicleType>& VehicleTypes::of(const XmlFile& xml, XmlNode vehicle) {
  const std::optional<Field> id = xml.find(vehicle, "type");
  return id ? named(id->text, id->where) : types_.at("DEFAULT_VEHTYPE");
}

}  // namespace chromasim
