#include "scenarios/import/traffic/count_intervals.hpp"

#include <fmt/format.h>

#include <set>

#include "core/support/text.hpp"
#include "scenarios/text/clock_time.hpp"

namespace chromasim {
namespace {

constexpr Nanoseconds usual_interval = 15 * one_minute;

/// A peak-hour table repeats rows, which is harmless. Other figures for the same time are not.
void drop_repeats(std::vector<CountRow>& rows, const Source& source) {
  std::ranges::stable_sort(rows, {}, [](const CountRow& row) { return std::tie(row.time, row.series); });
  std::vector<CountRow> kept;
  for (CountRow& row : rows) {
    const CountRow* last = kept.empty() ? nullptr : &kept.back();
    if (last == nullptr || last->time != row.time || last->series != row.series) {
      kept.push_back(std::move(row));
    } else if (last->cars == row.cars) {
      source.reading.warn_once("repeats", row.where,
                               "rows that repeat the time and counts of an earlier one are skipped");
    } else {
      row.where.fail(
          fmt::format("{} was counted already, on line {}", time_of_day_text(row.time), last->where.line));
    }
  }
  rows = std::move(kept);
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

std::string interval_text(Nanoseconds length) {
  return decimal(to_seconds(length) / to_seconds(one_minute)) + " min";
}

void settle_intervals(CountSheet& sheet, const Source& source) {
  std::vector<CountRow>& rows = sheet.rows;
  if (sheet.times == CountSheet::Times::none) {
    std::set<std::string_view> series;
    for (const CountRow& row : rows) {
      if (!series.insert(row.series).second)
        row.where.fail("the counts have several rows, but no TIME column");
    }
  }
  // A row for a whole hour beside those for its quarters is their total.
  const auto holds_a_shorter_row = [&](const CountRow& row) {
    return row.length && std::ranges::any_of(rows, [&](const CountRow& other) {
             return other.length && *other.length < *row.length && other.time >= row.time &&
                    other.time < row.time + *row.length;
           });
  };
  std::vector<CountRow> parts;
  std::ranges::remove_copy_if(rows, std::back_inserter(parts), holds_a_shorter_row);
  if (parts.size() < rows.size()) source.warn("rows of totals and repeated headers are skipped");
  rows = std::move(parts);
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
    if (is_at_its_end) row.time = (row.time - common + one_day) % one_day;
  }
  std::ranges::stable_sort(rows, {}, &CountRow::time);
  for (std::size_t next = 1; next < rows.size(); ++next) {
    const CountRow& row = rows[next - 1];
    if (row.time + *row.length <= rows[next].time) continue;
    rows[next].where.fail(fmt::format("the interval overlaps that of line {}, which lasts {}", row.where.line,
                                      interval_text(*row.length)));
  }
}

}  // namespace chromasim
