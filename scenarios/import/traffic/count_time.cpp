#include "scenarios/import/traffic/count_time.hpp"

#include <cmath>

#include "scenarios/text/clock_time.hpp"
#include "scenarios/text/heading.hpp"
#include "scenarios/text/lines.hpp"

namespace chromasim {
namespace {

constexpr Nanoseconds half_a_day = 12 * one_hour;

void replace_all(std::string& text, std::string_view old, std::string_view with) {
  for (std::size_t at = text.find(old); at != std::string::npos; at = text.find(old, at + with.size()))
    text.replace(at, old.size(), with);
}

bool is_fraction(std::string_view text) {
  const std::size_t mark = text.find_first_of(".,");
  return mark != std::string_view::npos && is_digits(text.substr(0, mark)) &&
         is_digits(text.substr(mark + 1));
}

CountTime from_part_of_a_day(std::string_view text) {
  const std::size_t mark = std::min(text.find_first_of(".,"), text.size());
  const double part =
      mark == text.size() ? 0 : parse_real({.text = "0." + std::string(text.substr(mark + 1))});
  const std::string_view day = text.substr(0, mark);
  return {.date = std::string(day == "0" ? "" : day), .start = std::llround(part * 24 * 60) * one_minute};
}

/// `text` is in lower case, with its half of the day as am or pm.
std::optional<CountTime> parse_clock(std::string text, bool numbers_are_hours) {
  const bool has_half = text.ends_with("am") || text.ends_with("pm");
  const std::string half = has_half ? text.substr(text.size() - 2) : "";
  text = trimmed(std::string_view(text).substr(0, text.size() - half.size()));
  const bool has_leading_zero = text.starts_with('0');
  if (std::ranges::count(text, ':') == 2) text = text.substr(0, text.find_first_of(".,"));  // Milliseconds.
  std::ranges::replace_if(
      text, [](char letter) { return letter == '.' || letter == 'h'; }, ':');
  const bool is_hour = is_digits(text) && text.size() <= 2 && (numbers_are_hours || has_half);
  const bool has_colon = contains(text, ":");
  if (is_digits(text) && !is_hour && text.size() < 4) text.insert(0, 4 - text.size(), '0');  // 15 was 0015.
  const std::optional<Nanoseconds> time = parse_time_of_day(text + half);
  if (!time) return std::nullopt;
  const bool fits_a_dial = *time >= one_hour && *time < half_a_day + one_hour;
  return CountTime{
      .start = *time,
      .has_half = has_half,
      .could_be_afternoon = fits_a_dial && !has_half && !has_leading_zero && (has_colon || is_hour)};
}

/// Takes the date from the front of a timestamp, and its zone from the end.
std::string take_date(std::string& text) {
  std::size_t end = text.find(' ');
  constexpr std::size_t iso_date_length = 10;
  if (text.size() > iso_date_length && text[iso_date_length] == 'T') end = iso_date_length;
  std::string date = text.substr(0, end);
  if (date.ends_with(',')) date.pop_back();
  if (!is_a_date(date)) return "";
  text = end == std::string::npos ? "0:00" : trimmed(std::string_view(text).substr(end + 1));

  const std::size_t zone = text.find_first_of("Z+U-");
  const bool is_range =
      zone != std::string::npos && text[zone] == '-' &&
      (std::ranges::count(text.substr(0, zone), ':') < 2 || std::ranges::count(text.substr(zone), ':') == 2);
  if (zone != std::string::npos && !is_range) text.resize(zone);
  return date;
}

std::string with_plain_marks(std::string_view written) {
  std::string text = lower_case(written);
  for (const auto& [old, plain] : {std::pair{"a.m.", "am"},
                                   {"p.m.", "pm"},
                                   {"–", "-"},
                                   {"—", "-"},
                                   {" to ", "-"},
                                   {"\u202f", " "},
                                   {"noon", "pm"}})
    replace_all(text, old, plain);
  if (text.ends_with('a') || text.ends_with('p')) text += 'm';
  return text;
}

std::optional<CountTime> parse_range(std::string_view from, std::string_view to, TimeStyle style) {
  const auto is_short_number = [](std::string_view text) { return is_digits(text) && text.size() <= 2; };
  const bool end_has_half = to.ends_with('m');
  const bool spans_hours =
      is_short_number(from) && (end_has_half || (is_short_number(to) && to.back() - from.back() != 5));
  const bool numbers_are_hours = style == TimeStyle::whole_hours || spans_hours;
  std::optional<CountTime> start = parse_clock(std::string(from), numbers_are_hours);
  const std::optional<CountTime> end = parse_clock(std::string(to), numbers_are_hours);
  if (!start || !end) return std::nullopt;
  // In 11:45-12:00 PM the start is the nearer of its two readings.
  if (end_has_half && !from.ends_with('m')) {
    const Nanoseconds length = (end->start - start->start % half_a_day + one_day - 1) % half_a_day + 1;
    start->start = (end->start - length + one_day) % one_day;
    start->could_be_afternoon = false;
  }
  start->length = length_between(*start, *end);
  return start;
}

}  // namespace

bool is_a_date(std::string_view text) {
  for (const char* separator : {"/", "-", "."}) {
    const std::vector<std::string_view> parts = split(text, separator);
    if (parts.size() == 3 && is_digits(parts[0]) && is_digits(parts[2]) &&
        squeezed(parts[1]).size() == parts[1].size())
      return true;
  }
  return false;
}

TimeStyle time_style_of(std::span<const std::string> cells) {
  constexpr std::size_t most_minute_digits = 2;
  bool are_all_hours = true;
  bool has_odd_minutes = false;  // Counts are not kept at 00:07, so then 7 is an hour.
  for (const std::string& cell : cells) {
    if (cell.empty() || !is_digit(cell[0])) continue;
    if (is_fraction(cell) && cell.size() > cell.find_first_of(".,") + 1 + most_minute_digits)
      return TimeStyle::parts_of_a_day;
    const bool is_hour = is_digits(cell) && cell.size() <= 2 && std::stoi(cell) <= 24;
    are_all_hours &= is_hour;
    has_odd_minutes |= is_hour && std::stoi(cell) % 5 != 0;
  }
  return are_all_hours && has_odd_minutes ? TimeStyle::whole_hours : TimeStyle::hours_and_minutes;
}

Nanoseconds length_between(const CountTime& start, const CountTime& end) {
  Nanoseconds length = end.start - start.start;
  if (length <= 0) length += end.could_be_afternoon && length + half_a_day > 0 ? half_a_day : one_day;
  constexpr Nanoseconds usual_step = 5 * one_minute;
  const Nanoseconds short_by = usual_step - length % usual_step;
  return short_by <= one_minute ? length + short_by : length;
}

std::optional<CountTime> parse_count_time(std::string_view written, TimeStyle style) {
  if (style == TimeStyle::parts_of_a_day && (is_fraction(written) || is_digits(written)))
    return from_part_of_a_day(written);
  std::string text(written);
  const std::string date = take_date(text);
  text = with_plain_marks(text);
  const std::vector<std::string_view> ends = split(text, "-");
  if (ends.empty() || ends.size() > 2) return std::nullopt;
  std::optional<CountTime> time = ends.size() == 2
                                      ? parse_range(ends[0], ends[1], style)
                                      : parse_clock(std::string(ends[0]), style == TimeStyle::whole_hours);
  if (time) time->date = date;
  return time;
}

}  // namespace chromasim
