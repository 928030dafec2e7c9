#include "core/support/text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numeric>
#include <vector>

namespace chromasim {
namespace {

constexpr std::size_t longest_quotation = 80;

bool continues_character(char byte) {
  return (static_cast<unsigned char>(byte) & 0xC0) == 0x80;
}

/// Insertions, deletions, replacements and swaps of neighbours.
std::size_t edit_distance(std::string_view from, std::string_view to) {
  std::vector<std::size_t> two_up(to.size() + 1);
  std::vector<std::size_t> above(to.size() + 1);
  std::vector<std::size_t> row(to.size() + 1);
  std::iota(above.begin(), above.end(), 0);
  for (std::size_t i = 1; i <= from.size(); ++i) {
    row[0] = i;
    for (std::size_t j = 1; j <= to.size(); ++j) {
      row[j] = std::min({above[j] + 1, row[j - 1] + 1, above[j - 1] + (from[i - 1] == to[j - 1] ? 0 : 1)});
      const bool swapped = i > 1 && j > 1 && from[i - 1] == to[j - 2] && from[i - 2] == to[j - 1];
      if (swapped) row[j] = std::min(row[j], two_up[j - 2] + 1);
    }
    two_up.swap(above);
    above.swap(row);
  }
  return above.back();
}

}  // namespace

std::string printable(std::string_view text) {
  std::string shown;
  for (std::size_t at = 0; at < text.size(); ++at) {
    const auto byte = static_cast<unsigned char>(text[at]);
    const auto next = at + 1 < text.size() ? static_cast<unsigned char>(text[at + 1]) : 0;
    if (byte < 0x20 || byte == 0x7F) {
      shown += fmt::format("\\x{:02x}", byte);
    } else if (byte == 0xC2 && next >= 0x80 && next < 0xA0) {
      shown += fmt::format("\\x{:02x}", next);
      ++at;
    } else {
      shown += text[at];
    }
  }
  return shown;
}

std::string in_quotes(std::string_view text) {
  if (text.size() <= longest_quotation) return "'" + printable(text) + "'";
  std::size_t cut = longest_quotation;
  while (cut > 0 && continues_character(text[cut])) --cut;
  return "'" + printable(text.substr(0, cut)) + "...'";
}

std::string lower_case(std::string_view text) {
  std::string lower(text);
  for (char& letter : lower) {
    if (letter >= 'A' && letter <= 'Z') letter = static_cast<char>(letter - 'A' + 'a');
  }
  return lower;
}

std::string_view trimmed(std::string_view text) {
  const auto is_blank = [](char letter) { return letter == ' ' || letter == '\t' || letter == '\n'; };
  while (!text.empty() && is_blank(text.front())) text.remove_prefix(1);
  while (!text.empty() && is_blank(text.back())) text.remove_suffix(1);
  return text;
}

std::string decimal(double number) {
  // A double holds 15 digits; more decimals than that would print its rounding error.
  const int whole_digits = std::abs(number) < 1e6 ? 6 : static_cast<int>(std::log10(std::abs(number))) + 1;
  std::string text = fmt::format("{:.{}f}", number, std::max(0, 15 - whole_digits));
  if (text.find('.') != std::string::npos) {
    text.erase(text.find_last_not_of('0') + 1);
    if (text.back() == '.') text.pop_back();
  }
  return text == "-0" ? "0" : text;
}

std::string grouped(std::size_t number) {
  std::string digits = std::to_string(number);
  for (auto at = std::ssize(digits) - 3; at > 0; at -= 3) digits.insert(at, 1, ',');
  return digits;
}

std::string counted(std::size_t number, std::string_view singular, std::string_view plural) {
  if (number == 1) return fmt::format("1 {}", singular);
  return plural.empty() ? fmt::format("{} {}s", grouped(number), singular)
                        : fmt::format("{} {}", grouped(number), plural);
}

NearestName::NearestName(std::string_view misspelt)
    : misspelt_(lower_case(misspelt.substr(0, longest_quotation))),
      distance_to_beat_(2 + std::min<std::size_t>(misspelt.size() / 4, 3)) {}

void NearestName::offer(std::string_view name) {
  const auto length_difference = static_cast<std::size_t>(std::abs(std::ssize(name) - std::ssize(misspelt_)));
  if (length_difference >= distance_to_beat_) return;
  const std::size_t distance = edit_distance(misspelt_, lower_case(name));
  const bool shares_something = distance < std::max(name.size(), misspelt_.size());
  if (distance < distance_to_beat_ && shares_something) {
    distance_to_beat_ = distance;
    nearest_ = name;
  }
}

std::string NearestName::hint() const {
  return nearest_.empty() ? "" : fmt::format("; did you mean {}?", in_quotes(nearest_));
}

std::string unknown_choice(std::string_view what, std::string_view given,
                           std::span<const std::string_view> choices) {
  NearestName nearest(given);
  for (const std::string_view choice : choices) nearest.offer(choice);
  std::string hint = nearest.hint();
  if (hint.empty()) hint = printable(fmt::format("; the choices are {}", fmt::join(choices, ", ")));
  return fmt::format("unknown {} {}{}", what, in_quotes(given), hint);
}

}  // namespace chromasim
