#include "scenarios/text/quantity.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <optional>

#include "core/support/text.hpp"
#include "scenarios/text/clock_time.hpp"
#include "scenarios/text/heading.hpp"
#include "scenarios/text/lines.hpp"

namespace chromasim {
namespace {

template <class Factor>
struct Unit {
  std::string_view name;
  Factor factor;
};

constexpr std::int64_t second = 1'000'000'000;
constexpr auto time_units = std::to_array<Unit<std::int64_t>>({
    {"", second},
    {"s", second},
    {"sec", second},
    {"secs", second},
    {"second", second},
    {"seconds", second},
    {"ms", 1'000'000},
    {"msec", 1'000'000},
    {"milliseconds", 1'000'000},
    {"us", 1'000},
    {"µs", 1'000},
    {"μs", 1'000},
    {"ns", 1},
    {"min", 60 * second},
    {"mins", 60 * second},
    {"minute", 60 * second},
    {"minutes", 60 * second},
    {"h", 3600 * second},
    {"hr", 3600 * second},
    {"hrs", 3600 * second},
    {"hour", 3600 * second},
    {"hours", 3600 * second},
    {"d", 86'400 * second},
    {"day", 86'400 * second},
    {"days", 86'400 * second},
});

constexpr auto size_prefixes = std::to_array<Unit<double>>({
    {"", 1},
    {"k", 1e3},
    {"m", 1e6},
    {"g", 1e9},
    {"t", 1e12},
    {"p", 1e15},
    {"ki", 0x1p10},
    {"mi", 0x1p20},
    {"gi", 0x1p30},
    {"ti", 0x1p40},
    {"pi", 0x1p50},
});
// Here case counts: B is a byte and b is a bit.
constexpr auto size_bases = std::to_array<Unit<double>>({
    {"bytes", 1},
    {"byte", 1},
    {"B", 1},
    {"bits", 0.125},
    {"bit", 0.125},
    {"b", 0.125},
});
constexpr double largest_amount = 1e24;

std::optional<double> bytes_in(std::string_view unit) {
  if (unit.empty()) return 1;
  for (const auto& [base, bytes] : size_bases) {
    if (!unit.ends_with(base)) continue;
    const std::string prefix = lower_case(unit.substr(0, unit.size() - base.size()));
    const auto* found = std::ranges::find(size_prefixes, prefix, &Unit<double>::name);
    if (found != size_prefixes.end()) return bytes * found->factor;
  }
  return std::nullopt;
}

double positive_amount(const Field& field, Decimal number, double factor) {
  const long double amount = number.value() * factor;
  if (amount <= 0) field.fail("but must be positive");
  if (amount > largest_amount || amount < 1 / largest_amount) field.fail("which is out of range");
  return static_cast<double>(amount);
}

/// As spreadsheets and programs write a duration: 00:01:30, 1-02:00:00, "2 days 00:01:30".
Nanoseconds parse_clock_reading(const Field& field) {
  const std::vector<std::string_view> words = split(field.text, " ");
  const bool has_days = words.size() == 3 && is_digits(words[0]) && words[1].starts_with("day");
  const std::string_view clock = has_days ? words[2] : field.text;
  if (lower_case(clock).ends_with('m')) {
    if (const std::optional<Nanoseconds> time_of_day = parse_time_of_day(clock)) return *time_of_day;
  }
  std::optional<Nanoseconds> time = parse_stopwatch_time(clock);
  if (!time) field.fail("but a time counts from the scenario's start, and reads like 90s or 00:01:30");

  const std::string unit = lower_case(field.unit);
  const bool has_two_parts =
      std::ranges::count(clock, ':') == 1 && clock.find_first_of(".,") == std::string::npos;
  if (has_two_parts && is_among(unit, "hh:mm h:mm h:m h hours")) {
    *time *= 60;
  } else if (has_two_parts && *time > 0 && !is_among(unit, "mm:ss m:ss m:s min minutes")) {
    field.fail(fmt::format(
        "which is ambiguous; write 0:{0} for minutes and seconds, or {0}:00 for hours and minutes", clock));
  }
  return *time + (has_days ? parse_whole({field.name, words[0], field.where}, 0, INT32_MAX) * one_day : 0);
}

Nanoseconds time_in_unit(Decimal number, std::string_view unit, const Field& field) {
  const auto* found = std::ranges::find(time_units, lower_case(unit), &Unit<std::int64_t>::name);
  if (found == time_units.end()) field.fail("but the units of time are ns, us, ms, s, min, h and d");
  return number.times_rounded_up(found->factor);
}

/// 1h30min, 2m 5s. Beside another unit of time, m can only be minutes.
Nanoseconds parse_sum_of_times(const Field& field) {
  constexpr std::string_view digits = "0123456789";
  Nanoseconds time = 0;
  Field part = field;
  part.unit = {};
  while (!part.text.empty()) {
    const auto [number, rest] = split_number(part);
    const std::string_view unit = trimmed(rest.substr(0, rest.find_first_of(digits)));
    if (unit.empty()) field.fail("but each of its numbers needs a unit of time, as in 1h 30min");
    time += time_in_unit(number, unit == "m" ? "min" : unit, field);
    part.text = rest.substr(std::min(rest.find_first_of(digits), rest.size()));
  }
  return time;
}

Nanoseconds parse_signed_time(const Field& field) {
  if (contains(field.text, ":")) return parse_clock_reading(field);
  const auto [number, unit] = split_number(field);
  if (number.digits < 0) return -1;
  return std::ranges::any_of(unit, is_digit) ? parse_sum_of_times(field) : time_in_unit(number, unit, field);
}

}  // namespace

Nanoseconds from_seconds(long double seconds) {
  return static_cast<Nanoseconds>(std::ceil(std::min(seconds * 1e9L, 1e30L) * (1 - 1e-15L)));
}

std::string exact_seconds(Nanoseconds time) {
  if (time % one_second == 0) return fmt::format("{}", time / one_second);
  std::string text = fmt::format("{}.{:09}", time / one_second, static_cast<int>(time % one_second));
  return text.erase(text.find_last_not_of('0') + 1);
}

Nanoseconds parse_time(const Field& field) {
  const Nanoseconds time = parse_signed_time(field);
  if (time < 0) field.fail("but cannot be negative");
  return time;
}

Nanoseconds parse_length(const Field& field) {
  const Nanoseconds time = parse_signed_time(field);
  if (time <= 0) field.fail("but must be positive");
  return time;
}

double parse_size(const Field& field) {
  const auto [number, unit] = split_number(field);
  const std::optional<double> bytes = bytes_in(unit);
  if (!bytes) field.fail("but a size has a unit such as B, kB, MB, GiB or Mbit");
  return positive_amount(field, number, *bytes);
}

double parse_bandwidth(const Field& field) {
  const auto [number, unit] = split_number(field);
  const bool per_second = unit.size() > 2 && (unit.ends_with("ps") || unit.ends_with("/s"));
  const std::optional<double> bytes = bytes_in(unit.substr(0, per_second ? unit.size() - 2 : unit.size()));
  if (!bytes || (!per_second && !unit.empty()))
    field.fail("but a bandwidth has a unit such as Mbps, Gbps or MB/s");
  return positive_amount(field, number, *bytes);
}

}  // namespace chromasim
