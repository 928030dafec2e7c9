#pragma once

#include <array>
#include <optional>
#include <vector>

#include "scenarios/text/quantity.hpp"
#include "scenarios/text/reading.hpp"

namespace chromasim {

inline constexpr std::array<std::string_view, 12> counted_movements{"NBL", "NBT", "NBR", "SBL", "SBT", "SBR",
                                                                    "EBL", "EBT", "EBR", "WBL", "WBT", "WBR"};

struct CountRow {
  Location where;
  std::string intersection;  ///< Empty if the sheet has no such column, like the next.
  std::string date;
  Nanoseconds time = 0;  ///< Of the day, when the interval begins.
  std::array<std::int64_t, counted_movements.size()> cars{};
  int missing = 0;  ///< Cells that hold no count.
};

std::vector<CountRow> read_count_rows(Reading& reading, const SourceFile& file);

}  // namespace chromasim
