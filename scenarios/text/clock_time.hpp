#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "scenarios/text/quantity.hpp"

namespace chromasim {

inline constexpr Nanoseconds one_minute = 60 * one_second;
inline constexpr Nanoseconds one_hour = 60 * one_minute;
inline constexpr Nanoseconds one_day = 24 * one_hour;

/// [[[days:]hours:]minutes:]seconds[.fraction], where a hyphen may follow the days.
std::optional<Nanoseconds> parse_stopwatch_time(std::string_view text);
/// 7, 0715, 07:15, 07:15:00 or 7:15 PM.
std::optional<Nanoseconds> parse_time_of_day(std::string_view text);
/// "07:15".
std::string time_of_day_text(Nanoseconds time);

struct Hours {
  Nanoseconds from = 0;
  Nanoseconds to = 0;
};

/// The value of --hours: 7-9, 07:00-08:30, or 7 for that one hour. Throws InputError.
Hours parse_hours(std::string_view text);

}  // namespace chromasim
