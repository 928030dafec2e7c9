#pragma once

// Numbers with units.

#include <string>

#include "scenarios/text/number.hpp"

namespace chromasim {

/// Times stay in nanoseconds until the scenario's tick is known.
using Nanoseconds = Int128;
inline constexpr Nanoseconds one_second = 1'000'000'000;

inline double to_seconds(Nanoseconds time) {
  return static_cast<double>(static_cast<long double>(time) / 1e9L);
}
/// Rounded up, but not because of floating-point dust.
Nanoseconds from_seconds(long double seconds);
/// Seconds, digit for digit: a double cannot hold every tick.
std::string exact_seconds(Nanoseconds time);

/// 0 or more. A bare number is seconds.
Nanoseconds parse_time(const Field& field);
/// A time above 0.
Nanoseconds parse_length(const Field& field);
/// In bytes, like a bare number.
double parse_size(const Field& field);
/// In bytes a second, like a bare number.
double parse_bandwidth(const Field& field);

}  // namespace chromasim
