#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string_view>

#include "core/support/random.hpp"
#include "scenarios/write/scenario_document.hpp"

namespace chromasim {

struct GenerateOptions {
  int jobs = 100;
  std::int64_t max_length = 10;  ///< Seconds. Lengths are uniform from 1.
  int degree = 4;
  double density = 0.1;
  int nodes = 12;
  int colors = 3;
  std::uint64_t seed = 1;
};

struct Family {
  std::string_view name;
  std::string_view summary;
  void (*write)(const GenerateOptions&, Random&, ScenarioDocument&);
};

std::span<const Family> family_table();

/// Throws InputError for an unknown family, or a size that it cannot have.
ScenarioDocument generate_scenario(std::string_view family, const GenerateOptions& options);

}  // namespace chromasim
