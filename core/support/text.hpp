#pragma once

// Wording shared by every message.

#include <cstddef>
#include <span>
#include <string>
#include <string_view>

namespace chromasim {

/// A user's text with control characters made visible, so that it cannot steer a terminal.
std::string printable(std::string_view text);
/// Printable, in quotes, and cut short if it is very long.
std::string in_quotes(std::string_view text);
std::string lower_case(std::string_view text);
std::string_view trimmed(std::string_view text);

/// Plain decimal notation, to the nanosecond, without trailing zeros.
std::string decimal(double number);
/// "1,234,567".
std::string grouped(std::size_t number);
/// "1 job", "2,000 jobs".
std::string counted(std::size_t number, std::string_view singular, std::string_view plural = {});

/// Finds, among the names offered to it, the one that a misspelt name most likely meant.
class NearestName {
 public:
  explicit NearestName(std::string_view misspelt);
  void offer(std::string_view name);
  /// "; did you mean 'x'?", or nothing when no name is close.
  std::string hint() const;

 private:
  std::string misspelt_;
  std::string nearest_;
  std::size_t distance_to_beat_;
};

/// "unknown WHAT 'x'", then the nearest choice or else all of them.
std::string unknown_choice(std::string_view what, std::string_view given,
                           std::span<const std::string_view> choices);

}  // namespace chromasim
