#pragma once

// The one list of what can be set for a run. The command line and sweep files both read it.

#include <span>
#include <string>
#include <string_view>

#include "scenarios/text/field.hpp"
#include "tools/commands/commands.hpp"

namespace chromasim {

struct Setting {
  enum class Group { scenario, load, import, policy, planning, noise, simulation };

  std::string_view name;  ///< As a sweep file spells it. The option is --name, with - for _.
  Group group = Group::scenario;
  std::string_view type;  ///< For the help. Empty for a flag.
  std::string help;
  void (*apply)(const Field& value, Options& options) = nullptr;
  /// The value as a plain number, whatever its unit. Null if it is a word.
  double (*number)(const Options& options) = nullptr;

  std::string option() const;
};

std::span<const Setting> setting_table();

/// The name must be in the table.
const Setting& setting_named(std::string_view name);

}  // namespace chromasim
