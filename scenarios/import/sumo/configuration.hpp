#pragma once

#include <vector>

#include "scenarios/import/xml.hpp"

namespace chromasim {

/// The options of a .sumocfg. One may stand in any section, and have its value in an attribute or as text.
class SumoConfiguration {
 public:
  explicit SumoConfiguration(const SourceFile& file);

  /// By any of its `names`, which are separated by spaces.
  std::optional<Field> take(std::string_view names);
  /// Names the options that were not taken and could change the demand.
  void account(Reading& reading) const;

 private:
  void gather(XmlNode parent);

  XmlFile xml_;
  std::vector<Field> options_;
};

}  // namespace chromasim
