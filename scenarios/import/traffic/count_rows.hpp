#pragma once

#include <map>
#include <optional>
#include <vector>

#include "scenarios/import/traffic/count_label.hpp"
#include "scenarios/text/quantity.hpp"
#include "scenarios/text/reading.hpp"

namespace chromasim {

using ByMovement = std::map<CountedMovement, std::int64_t>;

struct CountRow {
  Location where;
  std::string intersection;  ///< Empty if the sheet does not say, like the next.
  std::string date;
  std::string series;    ///< What tells it from other rows of the same time: its class and lane.
  Nanoseconds time = 0;  ///< Of the day.
  std::optional<Nanoseconds> length;
  ByMovement cars;
  int missing = 0;  ///< Cells that hold no count.
};

struct CountSheet {
  enum class Times { starts, ends, none };

  std::vector<CountRow> rows;
  Times times = Times::starts;
  std::optional<Nanoseconds> titled_interval;  ///< As in "60 Minute Counts".
  bool holds_rates = false;                    ///< Its figures are vehicles an hour.
  std::map<std::string, ByMovement> lanes_by_intersection;
};

CountSheet read_count_sheet(Reading& reading, const SourceFile& file);

}  // namespace chromasim
