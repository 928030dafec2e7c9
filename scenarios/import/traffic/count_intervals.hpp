#pragma once

#include "scenarios/import/source.hpp"
#include "scenarios/import/traffic/count_rows.hpp"

namespace chromasim {

/// Leaves the sheet with one row for each interval, by time, each with its start and its length. The rows
/// must be of one intersection and one date. Where the sheet does not give the length, this says what it
/// took.
void settle_intervals(CountSheet& sheet, const Source& source);

/// On a twelve-hour clock with no AM or PM, a day's times rise, fall once, and rise again.
void move_to_the_afternoon(std::vector<CountRow>& rows, Reading& reading);

/// "15 min".
std::string interval_text(Nanoseconds length);

}  // namespace chromasim
