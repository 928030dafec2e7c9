#pragma once

// Limits on input, all well above what users bring. docs/scenarios.md states them.

#include <cstddef>

namespace chromasim::limits {

inline constexpr std::size_t file_bytes = std::size_t{1} << 30;  ///< After unpacking.
inline constexpr std::size_t jobs = 5'000'000;                   ///< Written and generated together.
inline constexpr std::size_t relations = 50'000'000;             ///< Conflicts, claims and `after`, each.
inline constexpr std::size_t machines = 1'000'000;
inline constexpr std::size_t outages = 2'000'000;
inline constexpr std::size_t signals = 1000;  ///< Of one SUMO light.
inline constexpr std::size_t nesting = 64;
inline constexpr double load = 1000;                    ///< And its inverse.
inline constexpr std::size_t yaml_values = 10'000'000;  ///< With every alias expanded.

}  // namespace chromasim::limits
