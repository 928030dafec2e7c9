#pragma once

#include <array>
#include <string>

#include "core/support/random.hpp"

namespace chromasim::test {

inline constexpr std::array<std::string_view, 4> all_kinds{"graph", "intersection", "lan", "fork-tree"};

/// The YAML of a random scenario of that kind, with fractional times and every feature now and then.
std::string random_scenario(Random& random, std::string_view kind);

/// Adds noise, and outages of its machines and links.
std::string with_disturbances(Random& random, std::string scenario);

}  // namespace chromasim::test
