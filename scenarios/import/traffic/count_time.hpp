#pragma once

// The cell that says when a row was counted.

#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "scenarios/text/quantity.hpp"

namespace chromasim {

/// What bare numbers mean in a column: 715 is 07:15, 7 is 07:00, or 0.5 is noon as a spreadsheet stores it.
enum class TimeStyle { hours_and_minutes, whole_hours, parts_of_a_day };
TimeStyle time_style_of(std::span<const std::string> cells);

struct CountTime {
  std::string date;                   ///< Empty unless the cell is a timestamp.
  Nanoseconds start = 0;              ///< Of the day.
  std::optional<Nanoseconds> length;  ///< If it is a range.
  bool has_half = false;              ///< It says AM or PM.
  bool could_be_afternoon = false;    ///< It is from 1:00 to 12:59, with no AM, PM or leading zero.
};

/// 0715, 7:15 PM, 7:00-7:15 AM, 2025-11-18T07:00:00 and the like.
std::optional<CountTime> parse_count_time(std::string_view text, TimeStyle style);

/// From `start` to `end`, perhaps past noon or midnight, where 07:14 and 07:14:59 stand for 07:15.
Nanoseconds length_between(const CountTime& start, const CountTime& end);

/// 11/18/2025, 2025-11-18, 18.11.25, 18-Nov-2025.
bool is_a_date(std::string_view text);

}  // namespace chromasim
