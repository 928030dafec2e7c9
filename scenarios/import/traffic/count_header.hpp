#pragma once

// Where a count sheet's header is, and what each of its columns holds.

#include <optional>
#include <span>
#include <vector>

#include "scenarios/import/traffic/count_label.hpp"
#include "scenarios/text/reading.hpp"

namespace chromasim {

struct SheetRow {
  Location where;
  std::vector<std::string> cells;

  std::string_view at(std::optional<std::size_t> column) const {
    return column && *column < cells.size() ? std::string_view(cells[*column]) : "";
  }
};

struct CountColumn {
  std::size_t index = 0;
  std::string heading;
  CountLabel label;  ///< What it lacks, each row says under `direction` and `turn`.
};

struct CountHeader {
  using Index = std::optional<std::size_t>;

  Location where;
  Index time, minute, half, end, minutes, date, place, direction, turn, exit, vehicle_class, lane,
      record_name;
  bool direction_is_a_leg = false;  ///< Under "Approach", South is where northbound cars come from.
  std::vector<CountColumn> counts;
  std::vector<std::string> unread;
};

/// The header that ends with the row `last`, if there is one. Directions may stand in the rows above it.
std::optional<CountHeader> header_ending_at(std::span<const SheetRow> rows, std::size_t last);

/// Classes of vehicle add up. Beside a column of all vehicles, one of a class is only a part of it.
void drop_repeated_columns(CountHeader& header);

struct Sheet {
  std::vector<SheetRow> rows;  ///< Turned, if its times ran along the top.
  std::size_t header_row = 0;
  char separator = ',';
};

/// Nothing if the text has no header of counts near its top, or in a [Lanes] section of Synchro's.
std::optional<Sheet> find_sheet(const SourceFile& file, std::size_t most_rows);

}  // namespace chromasim
