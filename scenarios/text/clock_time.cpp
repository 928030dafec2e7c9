#include "scenarios/text/clock_time.hpp"

#include <fmt/format.h>

#include <array>

#include "scenarios/text/lines.hpp"

namespace chromasim {

namespace {

std::optional<Nanoseconds> short_whole_number(std::string_view digits) {
  constexpr std::size_t most_clock_digits = 12;
  if (!is_digits(digits) || digits.size() > most_clock_digits) return std::nullopt;
  return std::stoll(std::string(digits));
}

}  // namespace

std::optional<Nanoseconds> parse_stopwatch_time(std::string_view text) {
  Nanoseconds time = 0;
  if (const std::size_t point = text.find_first_of(".,"); point != std::string_view::npos) {
    std::string fraction(text.substr(point + 1));
    fraction.resize(9, '0');
    if (!is_digits(fraction)) return std::nullopt;
    time = std::stoll(fraction);
    text = text.substr(0, point);
  }
  for (const Nanoseconds unit : {one_second, one_minute, one_hour, one_day}) {
    const std::size_t mark = text.find_last_of(unit == one_hour ? ":-" : ":");
    const std::optional<Nanoseconds> count = short_whole_number(text.substr(mark + 1));
    if (!count) return std::nullopt;
    time += *count * unit;
    if (mark == std::string_view::npos) return time;
    text = text.substr(0, mark);
  }
  return std::nullopt;
}

std::optional<Nanoseconds> parse_time_of_day(std::string_view text) {
  const std::string lower = lower_case(text);
  const bool has_half = lower.ends_with("am") || lower.ends_with("pm");
  text = trimmed(text.substr(0, text.size() - (has_half ? 2 : 0)));
  std::vector<std::string_view> parts = split(text, ":");
  if (parts.size() == 1 && text.size() > 2)
    parts = {text.substr(0, text.size() - 2), text.substr(text.size() - 2)};
  if (parts.empty() || parts.size() > 3) return std::nullopt;

  std::array<Nanoseconds, 3> counts{};
  for (std::size_t at = 0; at < parts.size(); ++at) {
    const std::optional<Nanoseconds> count = short_whole_number(parts[at]);
    if (!count || (at > 0 && *count >= 60)) return std::nullopt;
    counts.at(at) = *count;
  }
  if (has_half) counts[0] = counts[0] % 12 + (lower.ends_with("pm") ? 12 : 0);
  const Nanoseconds time = counts[0] * one_hour + counts[1] * one_minute + counts[2] * one_second;
  return time <= one_day ? std::optional(time) : std::nullopt;
}

std::string time_of_day_text(Nanoseconds time) {
  return fmt::format("{:02}:{:02}", time / one_hour, time % one_hour / one_minute);
}

Hours parse_hours(std::string_view text) {
  const std::vector<std::string_view> ends = split(text, "-");
  const std::optional<Nanoseconds> from = ends.empty() ? std::nullopt : parse_time_of_day(ends.front());
  const std::optional<Nanoseconds> to =
      ends.size() == 2 ? parse_time_of_day(ends.back()) : from.value_or(0) + one_hour;
  if (!from || !to || ends.size() > 2 || *to <= *from)
    Field{.name = "--hours", .text = text}.fail("but must be a span of one day, such as 7-9 or 07:00-08:30");
  return {*from, *to};
}

}  // namespace chromasim
