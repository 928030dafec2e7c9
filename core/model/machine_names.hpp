#pragma once

#include <charconv>
#include <optional>
#include <string>
#include <string_view>

namespace chromasim {

/// Machines without a name are called m1, m2, ...
inline std::string default_machine_name(long long number) {
  return "m" + std::to_string(number);
}

/// The number in a name of that form.
inline std::optional<int> default_machine_number(std::string_view name) {
  if (name.size() < 2 || name[0] != 'm' || name[1] < '1' || name[1] > '9') return std::nullopt;
  int number = 0;
  const auto [end, error] = std::from_chars(name.data() + 1, name.data() + name.size(), number);
  if (error != std::errc() || end != name.data() + name.size()) return std::nullopt;
  return number;
}

}  // namespace chromasim
