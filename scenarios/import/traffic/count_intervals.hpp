#pragma once

#include "scenarios/import/source.hpp"
#include "scenarios/import/traffic/count_rows.hpp"

namespace chromasim {

/// Leaves the sheet with one row for each interval, by time, each with its start and its length. The rows
/// must be of one intersection and one date. Where the sheet does not give the length, this says what it
/// took.
void settle_intervals(CountSheet& sheet, const Source& source);

/// "15 min".
std::string interval_text(Nanoseconds length);

}  // namespace chromasim
