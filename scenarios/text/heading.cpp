#include "scenarios/text/heading.hpp"

#include "scenarios/text/lines.hpp"

namespace chromasim {
namespace {

/// Units that may end a name without brackets, in lower case.
constexpr std::string_view trailing_units =
    "ns us ms s sec secs seconds min mins minutes h hr hrs hours days bytes bits kb mb gb tb kib mib gib "
    "kbit mbit gbit bps kbps mbps gbps";

/// Names in code are often all in lower case, and `size_mb` means megabytes.
std::string unit_in_a_name(std::string_view word) {
  std::string unit(word);
  if (is_among(unit, "kb mb gb tb kib mib gib")) unit.back() = 'B';
  return unit;
}

}  // namespace

std::string squeezed(std::string_view name) {
  std::string letters = lower_case(name);
  std::erase_if(letters, [](char letter) {
    const bool is_beyond_ascii = static_cast<unsigned char>(letter) >= 0x80;
    return !is_letter(letter) && !is_digit(letter) && !is_beyond_ascii;
  });
  return letters;
}

Heading parse_heading(std::string_view text) {
  text = trimmed(text);
  const std::size_t open = text.find_last_of("([");
  if (open != std::string_view::npos && open > 0 && (text.ends_with(')') || text.ends_with(']'))) {
    std::string_view unit = trimmed(text.substr(open + 1, text.size() - open - 2));
    if (unit.starts_with("in ")) unit.remove_prefix(3);
    return {squeezed(text.substr(0, open)), std::string(unit)};
  }
  const std::size_t gap = text.find_last_of(" _/");
  if (gap == std::string_view::npos || !is_among(lower_case(text.substr(gap + 1)), trailing_units))
    return {squeezed(text)};
  std::string_view name = trimmed(text.substr(0, gap));
  if (name.ends_with(" in") || name.ends_with("_in")) name.remove_suffix(3);
  return {squeezed(name), unit_in_a_name(text.substr(gap + 1))};
}

bool is_among(std::string_view word, std::string_view list) {
  for (std::string_view other = take_word(list); !other.empty(); other = take_word(list)) {
    if (other == word) return true;
  }
  return false;
}

bool stands_for_nothing(std::string_view cell) {
  constexpr std::size_t longest = 6;
  const bool could_be = !cell.empty() && cell.size() <= longest && !is_digit(cell.back());
  return could_be &&
         is_among(lower_case(cell),
                  "- -- --- – — n/a #n/a n.a. na <na> nan none (none) null nil [] () {} set() \\n");
}

}  // namespace chromasim
