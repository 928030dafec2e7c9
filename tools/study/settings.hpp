#pragma once

// The one list of what can be set for a run. The command line, Python and sweep files all read it.

#include <span>
#include <string>
#include <string_view>

#include "chromasim/options.hpp"
#include "scenarios/text/field.hpp"

namespace chromasim {

struct Setting {
  enum class Group { scenario, import, load, planning, threads, noise, simulation, comparison };

  std::string_view name;  ///< As a sweep file spells it. The option is --name, with - for _.
  Group group = Group::scenario;
  std::string_view type;  ///< For the help. Empty for a flag.
  std::string help;
  void (*apply)(const Field& value, Options& options) = nullptr;
  /// The value as a plain number, whatever its unit. Null if it is a word.
  double (*number)(const Options& options) = nullptr;

  std::string option() const;
  /// Whether it can change the result of one run, so that a sweep can vary it.
  bool is_of_a_run() const { return group != Group::threads && group != Group::comparison; }
};

std::span<const Setting> setting_table();

/// Also by its option. Throws InputError, with the nearest name.
const Setting& setting_named(std::string_view name);

}  // namespace chromasim
