#include "scenarios/import/traffic/count_intervals.hpp"

#include <fmt/format.h>

#include <set>

#include "core/support/text.hpp"
#include "scenarios/text/clock_time.hpp"

namespace chromasim {
namespace {

constexpr Nanoseconds usual_interval = 15 * one_minute;

/// A peak-hour table repeats rows, which is harmless. Other figures for the same thing are not.
void drop_repeats(std::vector<CountRow>& rows, const Source& source) {
  std::map<std::tuple<Nanoseconds, std::string, CountedMovement>, CountRow> first_rows;
  std::erase_if(rows, [&](const CountRow& row) {
    for (const auto& [movement, cars] : row.cars) {
      const auto [first, is_new] = first_rows.try_emplace({row.time, row.series, movement}, row);
      if (is_new) continue;
      if (first->second.cars != row.cars) {
        row.where.fail(
            fmt::format("{} was counted already, on line {}; if the rows are of different things, give "
                        "them a column for the date, intersection or class",
                        time_of_day_text(row.time), first->second.where.line));
      }
      source.reading.warn_once("repeats", row.where,
                               "rows that repeat the time and counts of an earlier one are skipped");
      return true;
    }
    return false;
  });
  std::ranges::stable_sort(rows, {}, &CountRow::time);
}

/// A night's count with no dates: it runs into the morning of the next day.
void carry_past_midnight(std::vector<CountRow>& rows) {
  const auto fall = std::ranges::is_sorted_until(rows, {}, &CountRow::time);
  if (fall == rows.end() || fall->time + one_day - std::prev(fall)->time > one_hour) return;
  if (!std::ranges::is_sorted(fall, rows.end(), {}, &CountRow::time) || rows.back().time >= rows.front().time)
    return;
  for (auto row = fall; row != rows.end(); ++row) row->time += one_day;
}

/// A row for a whole hour beside those for its quarters is their total.
void drop_subtotals(std::vector<CountRow>& rows, const Source& source) {
  const auto holds_a_shorter_row = [&](const CountRow& row) {
    return row.length && std::ranges::any_of(rows, [&](const CountRow& other) {
             const bool is_shorter = other.length ? *other.length < *row.length : other.time > row.time;
             return is_shorter && other.time >= row.time && other.time < row.time + *row.length;
           });
  };
  std::vector<CountRow> parts;
  std::ranges::remove_copy_if(rows, std::back_inserter(parts), holds_a_shorter_row);
  if (parts.size() < rows.size()) source.warn("rows of totals and repeated headers are skipped");
  rows = std::move(parts);
}

/// Rounding is carried from row to row, so that no car is lost.
void turn_rates_into_counts(std::vector<CountRow>& rows, const Source& source) {
  std::map<CountedMovement, Nanoseconds> carried;
  for (CountRow& row : rows) {
    if (*row.length != one_hour)
      source.warn("the figures are read as vehicles an hour, not as the cars of their interval");
    for (auto& [movement, cars] : row.cars) {
      const Nanoseconds car_time =
          cars * *row.length + carried.try_emplace(movement, one_hour / 2).first->second;
      cars = static_cast<std::int64_t>(car_time / one_hour);
      carried[movement] = car_time % one_hour;
    }
  }
}

void add_up_series(std::vector<CountRow>& rows) {
  std::vector<CountRow> sums;
  for (CountRow& row : rows) {
    if (sums.empty() || sums.back().time != row.time) {
      sums.push_back(std::move(row));
      continue;
    }
    for (const auto& [movement, cars] : row.cars) sums.back().cars[movement] += cars;
    sums.back().missing += row.missing;
  }
  rows = std::move(sums);
}

Nanoseconds common_length(const CountSheet& sheet, const Source& source) {
  const std::vector<CountRow>& rows = sheet.rows;
  std::multiset<Nanoseconds> gaps;
  for (std::size_t row = 1; row < rows.size(); ++row) gaps.insert(rows[row].time - rows[row - 1].time);
  const Nanoseconds least_gap = gaps.empty() ? one_day : *gaps.begin();
  if (const std::optional<Nanoseconds> titled = sheet.titled_interval) {
    const bool is_outvoted =
        *titled > least_gap || (*titled < least_gap && gaps.count(least_gap) > 1 && least_gap <= one_hour);
    if (!is_outvoted) return *titled;
    source.warn(
        fmt::format("the title says {}, but the rows are {} apart, and that is used; choose with --interval",
                    interval_text(*titled), interval_text(least_gap)));
    return least_gap;
  }
  // A longer gap lies between a morning and an evening count, unless it is the sheet's steady pace.
  constexpr Nanoseconds longest_steady_gap = 3 * one_hour;
  const bool is_steady =
      gaps.size() > 1 && gaps.count(least_gap) == gaps.size() && least_gap <= longest_steady_gap;
  if (least_gap <= one_hour || is_steady) return least_gap;

  const bool are_on_the_hour =
      std::ranges::all_of(rows, [](const CountRow& row) { return row.time % one_hour == 0; });
  const bool seems_hourly = sheet.times == CountSheet::Times::none || (rows.size() > 1 && are_on_the_hour);
  source.warn(fmt::format(
      "the sheet does not say what time a row covers: it is read as {}, not as {}; choose with --interval",
      interval_text(seems_hourly ? one_hour : usual_interval),
      interval_text(seems_hourly ? usual_interval : one_hour)));
  return seems_hourly ? one_hour : usual_interval;
}

}  // namespace

void move_to_the_afternoon(std::vector<CountRow>& rows, Reading& reading) {
  for (auto first = rows.begin(); first != rows.end();) {
    const auto last = std::find_if(first, rows.end(), [&](const CountRow& row) {
      return row.intersection != first->intersection || row.date != first->date;
    });
    const auto fall = std::ranges::is_sorted_until(first, last, {}, &CountRow::time);
    const bool falls_once = fall != last && std::ranges::is_sorted(fall, last, {}, &CountRow::time);
    if (falls_once && last - first > 2 && fall->time < first->time) {
      reading.warn_once(
          "afternoon", fall->where,
          fmt::format("{} and the times after it are read as PM", time_of_day_text(fall->time)));
      for (auto row = fall; row != last; ++row) row->time += 12 * one_hour;
    }
    first = last;
  }
}

std::string interval_text(Nanoseconds length) {
  return decimal(to_seconds(length) / to_seconds(one_minute)) + " min";
}

void settle_intervals(CountSheet& sheet, const Source& source) {
  std::vector<CountRow>& rows = sheet.rows;
  if (sheet.times == CountSheet::Times::none) {
    std::set<std::pair<std::string_view, CountedMovement>> counted;
    for (const CountRow& row : rows) {
      if (!counted.emplace(row.series, row.cars.begin()->first).second)
        row.where.fail("the counts have several rows, but no TIME column");
    }
  }
  if (!source.options.import.hours) carry_past_midnight(rows);
  drop_subtotals(rows, source);
  drop_repeats(rows, source);
  add_up_series(rows);

  const std::optional<double> chosen = source.options.import.interval;
  const bool are_all_known =
      std::ranges::all_of(rows, [](const CountRow& row) { return row.length.has_value(); });
  const Nanoseconds common = chosen          ? from_seconds(*chosen)
                             : are_all_known ? 0
                                             : common_length(sheet, source);
  for (CountRow& row : rows) {
    const bool is_at_its_end = sheet.times == CountSheet::Times::ends && !row.length;
    if (chosen || !row.length) row.length = common;
    if (is_at_its_end) row.time += row.time < common ? one_day - common : -common;
  }
  std::ranges::stable_sort(rows, {}, &CountRow::time);
  for (std::size_t next = 1; next < rows.size(); ++next) {
    const CountRow& row = rows[next - 1];
    if (row.time + *row.length <= rows[next].time) continue;
    rows[next].where.fail(fmt::format("the interval overlaps that of line {}, which lasts {}", row.where.line,
                                      interval_text(*row.length)));
  }
  if (sheet.holds_rates) turn_rates_into_counts(rows, source);
}

}  // namespace chromasim
