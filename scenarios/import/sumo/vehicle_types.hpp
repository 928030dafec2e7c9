#pragma once

#include <cmath>
#include <map>
#include <string>
#include <vector>

#include "scenarios/import/xml.hpp"

namespace chromasim {

/// Metres and seconds. The defaults are those of SUMO's passenger car.
struct VehicleType {
  std::string vehicle_class = "passenger";
  double top_speed = 55.56;
  double acceleration = 2.6;
  double desired_speed = HUGE_VAL;  ///< Like a lane's limit, it is multiplied by `speed_factor`.
  double speed_factor = 1;
  double scale = 1;        ///< Of the demand.
  double probability = 1;  ///< In a distribution.
  std::string id;
};

/// The <vType> and <vTypeDistribution> elements. A plain type is a distribution of one.
class VehicleTypes {
 public:
  explicit VehicleTypes(Reading& reading);

  void read(const XmlFile& xml, XmlNode node);
  /// Those of a vehicle, a trip or a flow.
  const std::vector<VehicleType>& of(const XmlFile& xml, XmlNode vehicle);

 private:
  VehicleType read_type(const XmlFile& xml, XmlNode node);
  const std::vector<VehicleType>& named(std::string_view id, Location where);

  Reading& reading_;
  std::map<std::string, std::vector<VehicleType>, std::less<>> types_;
};

}  // namespace chromasim
