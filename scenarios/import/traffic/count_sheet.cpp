#include "scenarios/import/traffic/count_sheet.hpp"

#include <fmt/format.h>

#include <numeric>
#include <span>

#include "scenarios/import/traffic/count_rows.hpp"
#include "scenarios/text/clock_time.hpp"
#include "scenarios/text/lines.hpp"
#include "scenarios/text/name_index.hpp"

namespace chromasim {

namespace {

constexpr Nanoseconds usual_interval = 15 * one_minute;

/// Whether the user's choice names a cell's value: as written or, for a date, in any order of its numbers.
bool names_value(std::string_view choice, std::string_view value, bool is_day_first) {
  const auto numbers = [](std::string_view text) {
    std::vector<std::string> parts;
    for (const std::string_view part : split(text, "/-."))
      parts.push_back(lower_case(part.substr(std::min(part.find_first_not_of('0'), part.size()))));
    return parts;
  };
  std::vector<std::string> wanted = numbers(choice);
  if (wanted == numbers(value)) return true;
  if (wanted.size() != 3 || wanted[0].size() != 4) return false;
  std::ranges::rotate(wanted, wanted.begin() + 1);
  if (is_day_first) std::swap(wanted[0], wanted[1]);
  return wanted == numbers(value);
}

/// Keeps the rows whose `cell` the option names, or else those like the first.
void keep_chosen(std::vector<CountRow>& rows, std::string CountRow::*cell,
                 const std::optional<std::string>& choice, std::string_view what, const Source& source) {
  constexpr std::size_t most_listed = 12;
  NameIndex index;
  for (const CountRow& row : rows) index.add(row.*cell);
  const std::vector<std::string>& values = index.names();
  const std::string listed = printable(
      fmt::format("{}{}", fmt::join(std::span(values).first(std::min(values.size(), most_listed)), ", "),
                  values.size() > most_listed ? ", ..." : ""));
  const bool is_day_first = std::ranges::any_of(values, [](const std::string& date) {
    return contains(date, ".") || (date.size() > 2 && date[2] == '/' && date.substr(0, 2) > "12");
  });
  auto chosen = values.begin();
  if (choice) {
    chosen = std::ranges::find_if(
        values, [&](const std::string& value) { return names_value(*choice, value, is_day_first); });
    if (chosen == values.end())
      source.file.whole().fail(fmt::format("there is no {} {}; the sheet has {}", what, in_quotes(*choice),
                                           listed.empty() ? "no such column" : listed));
  } else if (values.size() > 1) {
    source.warn(fmt::format("took the first {0} of {1}; choose another with --{0}", what, listed));
  }
  std::erase_if(rows, [&](const CountRow& row) { return row.*cell != *chosen; });
}

/// The least gap between rows, which must be sorted.
Nanoseconds interval_of(const std::vector<CountRow>& rows) {
  Nanoseconds interval = rows.size() > 1 ? one_day : usual_interval;
  for (std::size_t row = 1; row < rows.size(); ++row) {
    if (rows[row].time == rows[row - 1].time)
      rows[row].where.fail(fmt::format("{} was counted already, on line {}", time_of_day_text(rows[row].time),
                                       rows[row - 1].where.line));
    interval = std::min(interval, rows[row].time - rows[row - 1].time);
  }
  return interval;
}

Hours busiest_hour(const std::vector<CountRow>& rows, Nanoseconds interval) {
  Hours busiest;
  std::int64_t most_cars = -1;
  for (auto first = rows.begin(); first != rows.end(); ++first) {
    const Hours hour{first->time, first->time + std::max(one_hour, interval)};
    std::int64_t cars = 0;
    for (auto row = first; row != rows.end() && row->time < hour.to; ++row)
      cars = std::accumulate(row->cars.begin(), row->cars.end(), cars);
    if (cars > most_cars) std::tie(busiest, most_cars) = std::tie(hour, cars);
  }
  return busiest;
}

void write_counts(const std::vector<CountRow>& rows, Nanoseconds interval, Hours hours, const Source& source,
                  ScenarioDocument& document) {
  document.comment(fmt::format("Intersection {}, {}, {} to {}. Time zero is the start.",
                               in_quotes(rows[0].intersection), rows[0].date, time_of_day_text(hours.from),
                               time_of_day_text(hours.to)));
  document.set("kind", "intersection");
  document.set("layout", "four-way");
  document.set("headway", "2s", "between cars of one movement; halve it if movements have two lanes");
  document.set("clearance", "3s", "yellow and all-red");
  document.set("startup", "2s", "lost when a green begins");
  DocumentList& counts = document.list("counts", {"movement", "start", "duration", "cars"});
  int missing = 0;
  for (const CountRow& row : rows) {
    missing += row.missing;
    for (std::size_t movement = 0; movement < row.cars.size(); ++movement) {
      if (row.cars.at(movement) > 0)
        counts.add({std::string(counted_movements.at(movement)), exact_seconds(row.time - hours.from),
                    exact_seconds(interval), std::to_string(row.cars.at(movement))});
    }
  }
  if (counts.size() == 0) source.file.whole().fail("no car was counted in those hours");
  if (missing > 0) source.warn(fmt::format("{} without a count taken for 0", counted(missing, "cell")));
  source.warn(
      "counts give no lanes or times: each movement has one lane, and its cars come at random in their "
      "interval");
}

}  // namespace

bool looks_like_count_sheet(std::string_view text) {
  constexpr int most_lines_above = 30;
  constexpr int fewest_movements = 4;
  for (Lines lines(text); lines.number() <= most_lines_above && lines.next();) {
    const std::string line = lower_case(lines.text());
    const std::vector<std::string_view> cells = split(line, ",;\t\"");
    const auto is_there = [&](std::string_view movement) {
      return std::ranges::count(cells, lower_case(movement)) > 0;
    };
    if (std::ranges::count_if(counted_movements, is_there) >= fewest_movements) return true;
  }
  return false;
}

void convert_count_sheet(const Source& source, ScenarioDocument& document) {
  const ImportOptions& options = source.options.import;
  std::vector<CountRow> rows = read_count_rows(source.reading, source.file);
  keep_chosen(rows, &CountRow::intersection, options.intersection, "intersection", source);
  keep_chosen(rows, &CountRow::date, options.date, "date", source);
  std::ranges::stable_sort(rows, {}, &CountRow::time);
  const Nanoseconds interval = interval_of(rows);
  const Hours all{rows.front().time, rows.back().time + interval};

  Hours hours = options.hours ? parse_hours(*options.hours) : all;
  if (!options.hours && all.to - all.from > one_hour) {
    hours = busiest_hour(rows, interval);
    source.warn(fmt::format("took the busiest hour, {}-{}; choose others with --hours",
                            time_of_day_text(hours.from), time_of_day_text(hours.to)));
  }
  std::erase_if(rows, [&](const CountRow& row) { return row.time < hours.from || row.time >= hours.to; });
  if (rows.empty())
    source.file.whole().fail(fmt::format("no interval begins in those hours; the counts are from {} to {}",
                                         time_of_day_text(all.from), time_of_day_text(all.to)));
  write_counts(rows, interval, hours, source, document);
}

}  // namespace chromasim
