// Turning-movement counts, as agencies and vendors export them.

#include <fmt/format.h>

#include <span>

#include "scenarios/import/formats.hpp"
#include "scenarios/import/traffic/count_header.hpp"
#include "scenarios/import/traffic/count_intervals.hpp"
#include "scenarios/import/traffic/count_layout.hpp"
#include "scenarios/text/clock_time.hpp"
#include "scenarios/text/lines.hpp"
#include "scenarios/text/name_index.hpp"

namespace chromasim {

namespace {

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
  if (wanted == numbers(value)) return true;
  wanted[2].erase(0, 2);  // The century.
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
  const bool is_month_first = std::ranges::any_of(values, [](const std::string& date) {
    const std::vector<std::string_view> parts = split(date, "/");
    return parts.size() == 3 && parts[1].size() == 2 && parts[1] > "12";
  });
  auto chosen = values.begin();
  if (choice) {
    chosen = std::ranges::find_if(
        values, [&](const std::string& value) { return names_value(*choice, value, is_day_first); });
    if (chosen == values.end() && !is_day_first && !is_month_first) {
      chosen = std::ranges::find_if(
          values, [&](const std::string& value) { return names_value(*choice, value, true); });
      if (chosen != values.end())
        source.warn(
            fmt::format("took {} for {}, with the day first", printable(*chosen), printable(*choice)));
    }
    if (chosen == values.end())
      source.file.whole().fail(fmt::format("there is no {} {}; the sheet has {}", what, in_quotes(*choice),
                                           listed.empty() ? "no such column" : listed));
    const auto is_other_reading = [&](const std::string& value) {
      return value != *chosen && names_value(*choice, value, true);
    };
    const auto other = std::ranges::find_if(values, is_other_reading);
    if (other != values.end() && !is_month_first && !is_day_first)
      source.warn(fmt::format("took {} for {}, with the month first; otherwise give --date {}", *chosen,
                              printable(*choice), *other));
  } else if (values.size() > 1) {
    source.warn(fmt::format("took the first {0} of {1}; choose another with --{0}", what, listed));
  }
  std::erase_if(rows, [&](const CountRow& row) { return row.*cell != *chosen; });
}

std::int64_t cars_in(const CountRow& row) {
  std::int64_t cars = 0;
  for (const auto& [movement, count] : row.cars) cars += count;
  return cars;
}

Hours busiest_hour(const std::vector<CountRow>& rows) {
  Hours busiest;
  std::int64_t most_cars = -1;
  for (auto first = rows.begin(); first != rows.end(); ++first) {
    const Hours hour{first->time, first->time + std::max(one_hour, *first->length)};
    std::int64_t cars = 0;
    for (auto row = first; row != rows.end() && row->time < hour.to; ++row) cars += cars_in(*row);
    if (cars > most_cars) std::tie(busiest, most_cars) = std::tie(hour, cars);
  }
  return busiest;
}

/// Keeps the rows that begin in the user's hours, or else in the busiest.
Hours keep_hours(std::vector<CountRow>& rows, const Source& source) {
  const std::optional<std::string>& choice = source.options.import.hours;
  const Hours all{rows.front().time, rows.back().time + *rows.back().length};
  Hours hours = choice ? parse_hours(*choice) : all;
  if (!choice && rows.size() > 1 && all.to - all.from > one_hour) {
    hours = busiest_hour(rows);
    source.warn(fmt::format("took the busiest hour, {}-{}; choose others with --hours",
                            time_of_day_text(hours.from), time_of_day_text(hours.to)));
  }
  std::erase_if(rows, [&](const CountRow& row) { return row.time < hours.from || row.time >= hours.to; });
  if (rows.empty())
    source.file.whole().fail(fmt::format("no interval begins in those hours; the counts are from {} to {}",
                                         time_of_day_text(all.from), time_of_day_text(all.to)));
  Nanoseconds covered = 0;
  for (const CountRow& row : rows) covered += *row.length;
  if (covered != hours.to - hours.from) {
    source.warn(fmt::format("the rows that begin in {}-{} cover {}, not {}", time_of_day_text(hours.from),
                            time_of_day_text(hours.to), interval_text(covered),
                            interval_text(hours.to - hours.from)));
  }
  return hours;
}

void drop_u_turns(std::vector<CountRow>& rows, const Source& source) {
  std::int64_t dropped = 0;
  for (CountRow& row : rows) {
    const std::int64_t before = cars_in(row);
    std::erase_if(row.cars, [](const auto& count) { return count.first.turn == Turn::back; });
    dropped += before - cars_in(row);
  }
  if (dropped > 0) source.warn(fmt::format("U-turns are dropped: {}", counted(dropped, "car")));
}

ByMovement lanes_at(const std::string& intersection, const CountSheet& sheet) {
  for (const std::string& name : {intersection, std::string()}) {
    if (sheet.lanes_by_intersection.contains(name)) return sheet.lanes_by_intersection.at(name);
  }
  return {};
}

void write_counts(const CountSheet& sheet, Hours hours, const Source& source, ScenarioDocument& document) {
  const std::vector<CountRow>& rows = sheet.rows;
  std::set<CountedMovement> movements;
  int missing = 0;
  for (const CountRow& row : rows) {
    missing += row.missing;
    for (const auto& [movement, cars] : row.cars) {
      if (cars > 0) movements.insert(movement);
    }
  }
  if (movements.empty()) source.file.whole().fail("no car was counted in those hours");
  const ByMovement lanes = lanes_at(rows[0].intersection, sheet);

  document.comment(fmt::format("Intersection {}, {}, {} to {}. Time zero is the start.",
                               in_quotes(rows[0].intersection), rows[0].date, time_of_day_text(hours.from),
                               time_of_day_text(hours.to)));
  document.set("kind", "intersection");
  write_count_layout(movements, lanes, source, document);
  document.set("headway", "2s", "between cars of one lane");
  document.set("clearance", "3s", "yellow and all-red");
  document.set("startup", "2s", "lost when a green begins");
  DocumentList& counts = document.list("counts", {"movement", "start", "duration", "cars"});
  for (const CountRow& row : rows) {
    for (const auto& [movement, cars] : row.cars) {
      if (cars > 0)
        counts.add({movement.name(), exact_seconds(row.time - hours.from), exact_seconds(*row.length),
                    std::to_string(cars)});
    }
  }
  if (missing > 0) source.warn(fmt::format("{} without a count taken for 0", counted(missing, "cell")));
  source.warn(fmt::format("cars come at random in their interval of {}, drive on the right, and have {}",
                          interval_text(*rows[0].length),
                          lanes.empty() ? "one lane for each movement" : "the sheet's lanes"));
}

bool looks_like_count_sheet(std::string_view text) {
  constexpr std::size_t bytes_sampled = 1 << 16;
  const bool is_synchros = text.starts_with('[');  // Its counts may come late.
  return find_sheet({.content = std::string(is_synchros ? text : text.substr(0, bytes_sampled))}, 0)
      .has_value();
}

void convert_count_sheet(const Source& source, ScenarioDocument& document) {
  const ImportOptions& options = source.options.import;
  CountSheet sheet = read_count_sheet(source.reading, source.file);
  keep_chosen(sheet.rows, &CountRow::intersection, options.intersection, "intersection", source);
  keep_chosen(sheet.rows, &CountRow::date, options.date, "date", source);
  settle_intervals(sheet, source);
  const Hours hours = keep_hours(sheet.rows, source);
  drop_u_turns(sheet.rows, source);
  write_counts(sheet, hours, source, document);
}

}  // namespace

Format count_sheet_format() {
  return {.name = "turning-movement counts",
          .recognises = looks_like_count_sheet,
          .convert = convert_count_sheet,
          .options = "--intersection --date --hours --interval"};
}

}  // namespace chromasim
