#include "scenarios/text/number.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <cmath>
#include <limits>
#include <string>

#include "core/support/text.hpp"
#include "scenarios/text/lines.hpp"

namespace chromasim {
namespace {

constexpr Int128 most_digits = 10'000'000'000'000'000'000ULL;
constexpr Int128 clamp_limit = Int128{1'000'000'000'000'000} * 1'000'000'000'000'000;
constexpr int largest_exponent = 200;

/// Which of '.' and ',' is the decimal mark in `digits`; the other can only group thousands.
char decimal_mark(std::string_view digits, const Field& field) {
  const auto commas = std::ranges::count(digits, ',');
  const auto points = std::ranges::count(digits, '.');
  if (commas > 0 && points > 0) return digits[digits.find_last_of(".,")];
  if (commas > 1) return '.';
  if (points > 1) return ',';
  const char written = commas == 1 ? ',' : '.';
  const bool is_usual_mark = (written == ',') == (field.comma == Comma::decimal);
  if (!is_usual_mark && groups_thousands(digits, written)) {
    std::string without(digits);
    std::erase(without, written);
    std::string with_usual_mark(digits);
    std::ranges::replace(with_usual_mark, written, written == ',' ? '.' : ',');
    field.fail(fmt::format("which is ambiguous; write {} or {}", without, with_usual_mark));
  }
  return written;
}

Decimal read_digits(std::string_view digits, const Field& field) {
  const char mark = decimal_mark(digits, field);
  const std::string_view whole = digits.substr(0, digits.find(mark));
  const std::string_view fraction = digits.substr(std::min(digits.size(), whole.size() + 1));
  const bool whole_is_valid =
      whole.empty() || is_digits(whole) || groups_thousands(whole, mark == '.' ? ',' : '.');
  if (!whole_is_valid || !(fraction.empty() ? !whole.empty() : is_digits(fraction)))
    field.fail("which is not a number");

  Decimal number{.exponent = -static_cast<int>(fraction.size())};
  for (const char letter : digits) {
    if (!is_digit(letter)) continue;
    if (number.digits < most_digits) {
      number.digits = 10 * number.digits + (letter - '0');
    } else {
      ++number.exponent;
    }
  }
  return number;
}

/// Takes "e-3" from the front of `text`, if it is there.
int take_exponent(std::string_view& text, const Field& field) {
  if (text.size() < 2 || (text[0] != 'e' && text[0] != 'E')) return 0;
  int exponent = 0;
  const auto [end, error] = std::from_chars(text.begin() + (text[1] == '+' ? 2 : 1), text.end(), exponent);
  if (error == std::errc::invalid_argument) return 0;
  if (error != std::errc() || exponent > largest_exponent || exponent < -largest_exponent)
    field.fail("which is out of range");
  text = {end, text.end()};
  return exponent;
}

Decimal bare_number(const Field& field) {
  const auto [number, unit] = split_number(field);
  if (!unit.empty()) field.fail("which is not a number");
  return number;
}

}  // namespace

bool groups_thousands(std::string_view whole, char mark) {
  const std::size_t first = whole.find(mark);
  if (first == std::string_view::npos || first == 0 || first > 3 || whole[0] == '0') return false;
  if ((whole.size() - first) % 4 != 0) return false;
  for (std::size_t at = first; at < whole.size(); ++at) {
    if ((at - first) % 4 == 0 ? whole[at] != mark : !is_digit(whole[at])) return false;
  }
  return true;
}

long double Decimal::value() const {
  const long double power = std::pow(10.0L, std::abs(exponent));
  return exponent < 0 ? static_cast<long double>(digits) / power : static_cast<long double>(digits) * power;
}

Int128 Decimal::times_rounded_up(std::int64_t factor) const {
  Int128 result = digits * factor;
  for (int power = 0; power < exponent && result < clamp_limit && result > -clamp_limit; ++power)
    result *= 10;
  Int128 divisor = 1;
  for (int power = 0; power > exponent && divisor < clamp_limit * 1'000'000; --power) divisor *= 10;
  if (divisor > 1) result = result > 0 ? (result + divisor - 1) / divisor : result / divisor;
  return std::clamp(result, -clamp_limit, clamp_limit);
}

NumberAndUnit split_number(const Field& field) {
  std::string_view text = field.text;
  const bool negative = text.starts_with('-');
  if (negative || text.starts_with('+')) text.remove_prefix(1);
  const auto is_part = [](char letter) { return is_digit(letter) || letter == '.' || letter == ','; };
  const std::string_view digits(text.begin(), std::ranges::find_if_not(text, is_part));
  text.remove_prefix(digits.size());
  Decimal number = read_digits(digits, field);
  number.exponent += take_exponent(text, field);
  if (negative) number.digits = -number.digits;
  return {number, trimmed(text).empty() ? field.unit : trimmed(text)};
}

double parse_real(const Field& field) {
  const long double value = bare_number(field).value();
  if (!(std::abs(value) < std::numeric_limits<double>::max())) field.fail("which is out of range");
  return static_cast<double>(value);
}

double parse_positive(const Field& field) {
  const double value = parse_real(field);
  if (value <= 0) field.fail("but must be positive");
  return value;
}

std::int64_t parse_whole(const Field& field, std::int64_t least, std::int64_t most) {
  const Decimal number = bare_number(field);
  const Int128 whole = number.times_rounded_up(1);
  const bool is_whole = Decimal{-number.digits, number.exponent}.times_rounded_up(1) == -whole;
  if (!is_whole || whole < least || whole > most) {
    field.fail(fmt::format("but must be a whole number from {} to {}", least, grouped(most)));
  }
  return static_cast<std::int64_t>(whole);
}

std::uint64_t parse_seed(const Field& field) {
  std::uint64_t seed = 0;
  const auto [end, error] = std::from_chars(field.text.begin(), field.text.end(), seed);
  if (error != std::errc() || end != field.text.end()) field.fail("but must be a whole number, 0 or more");
  return seed;
}

bool parse_flag(const Field& field) {
  const std::string text = lower_case(field.text);
  if (text == "true" || text == "yes") return true;
  if (text == "false" || text == "no") return false;
  field.fail("but must be true or false");
}

}  // namespace chromasim
