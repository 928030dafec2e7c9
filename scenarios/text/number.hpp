#pragma once

#include <cstdint>
#include <string_view>

#include "scenarios/text/field.hpp"

namespace chromasim {

__extension__ using Int128 = __int128;

/// A number exactly as written: digits x 10^exponent. Binary fractions would make 0.1 s miss its tick.
struct Decimal {
  Int128 digits = 0;
  int exponent = 0;

  long double value() const;
  /// This times `factor`, rounded up. A huge result is clamped to 10^30.
  Int128 times_rounded_up(std::int64_t factor) const;
};

struct NumberAndUnit {
  Decimal number;
  std::string_view unit;
};

/// Whether `mark` stands between groups of three digits, as in 12,345,678.
bool groups_thousands(std::string_view whole, char mark);

/// Reads the number that a field starts with, in any usual spelling, and fails if it is ambiguous.
NumberAndUnit split_number(const Field& field);

double parse_real(const Field& field);
double parse_positive(const Field& field);
std::int64_t parse_whole(const Field& field, std::int64_t least, std::int64_t most);
std::uint64_t parse_seed(const Field& field);
bool parse_flag(const Field& field);

}  // namespace chromasim
