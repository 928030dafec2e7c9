#include "scenarios/text/quantity.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <optional>

#include "core/support/text.hpp"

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
    {"second", second},
    {"seconds", second},
    {"ms", 1'000'000},
    {"us", 1'000},
    {"µs", 1'000},
    {"μs", 1'000},
    {"ns", 1},
    {"min", 60 * second},
    {"minute", 60 * second},
    {"minutes", 60 * second},
    {"h", 3600 * second},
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

Nanoseconds parse_signed_time(const Field& field) {
  const auto [number, unit] = split_number(field);
  const auto* found = std::ranges::find(time_units, lower_case(unit), &Unit<std::int64_t>::name);
  if (found == time_units.end()) field.fail("but the units of time are ns, us, ms, s, min, h and d");
  return number.digits < 0 ? -1 : number.times_rounded_up(found->factor);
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
