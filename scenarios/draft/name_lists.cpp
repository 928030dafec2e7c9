#include "scenarios/draft/name_lists.hpp"

#include <fmt/format.h>

#include "scenarios/text/heading.hpp"
#include "scenarios/text/lines.hpp"
#include "scenarios/text/name_index.hpp"

namespace chromasim {
namespace {

std::string_view without_quotes(std::string_view name) {
  const bool is_quoted = name.size() > 2 && contains("'\"", name.substr(0, 1)) && name.back() == name.front();
  return is_quoted ? name.substr(1, name.size() - 2) : name;
}

/// pandas writes 1.0 for 1 in a column that has an empty cell.
std::string_view without_zero_fraction(std::string_view name) {
  const std::string_view whole = name.substr(0, name.find('.'));
  return is_digits(whole) && name.substr(whole.size()) == ".0" ? whole : name;
}

/// Case and the kind of punctuation are lost, and so is punctuation between a word and its number.
std::string folded(std::string_view name) {
  std::string fold;
  for (const char letter : lower_case(without_zero_fraction(name))) {
    const bool is_gap = letter == ' ' || letter == '_' || letter == '-';
    const bool follows_a_letter = !fold.empty() && is_letter(fold.back());
    if (!is_gap || !follows_a_letter) fold += letter;
  }
  return fold;
}

}  // namespace

Names split_at_punctuation(std::string_view text) {
  const bool has_quotes = text.find_first_of("'\"") != std::string_view::npos;
  if (has_quotes && text.starts_with("c(")) text.remove_prefix(1);  // As R writes a vector.
  const bool is_a_tuple = has_quotes && text.starts_with('(') && text.ends_with(')');
  const bool is_bracketed = is_a_tuple || (text.starts_with('[') && text.find(']') == text.size() - 1) ||
                            (text.starts_with('{') && text.find('}') == text.size() - 1);
  if (is_bracketed) text = text.substr(1, text.size() - 2);
  Names names;
  std::size_t start = 0;
  int depth = 0;
  for (std::size_t at = 0; at <= text.size(); ++at) {
    const char letter = at < text.size() ? text[at] : '\0';
    if (letter == '(' || letter == '[') ++depth;
    if (letter == ')' || letter == ']') --depth;
    const bool separates = depth <= 0 && (letter == ',' || letter == ';' || letter == '|' || letter == '\n');
    if (!separates && at < text.size()) continue;
    const std::string_view name = without_quotes(trimmed(text.substr(start, at - start)));
    if (!name.empty()) names.push_back(name);
    start = at + 1;
  }
  return names;
}

Names known_names_in(std::string_view text, bool is_csv_cell,
                     const std::function<bool(std::string_view)>& is_known) {
  const auto unknown_count = [&](const Names& names) {
    return std::ranges::count_if(names, std::not_fn(is_known));
  };
  Names documented = is_csv_cell ? words_of(text) : Names{text};
  if (unknown_count(documented) == 0) return documented;
  if (is_known(text)) return {text};
  if (is_known(without_zero_fraction(text))) return {without_zero_fraction(text)};
  if (stands_for_nothing(text)) return {};
  const std::vector<Names> ways{split_at_punctuation(text), split(text, " \t,;|")};
  return std::ranges::min(
      ways, {}, [&](const Names& names) { return std::pair(unknown_count(names), -std::ssize(names)); });
}

void warn_of_look_alikes(Reading& reading, Location where, std::span<const std::string> names,
                         std::string_view what) {
  NameIndex folds;
  for (const std::string& name : names) {
    const auto [first, is_new] = folds.add(folded(name));
    if (is_new) continue;
    const bool by_case = lower_case(name) == lower_case(names[first]);
    reading.warn(
        where, fmt::format("{} and {} differ only in {}, and are two {}; spell them alike if they are one",
                           in_quotes(names[first]), in_quotes(name), by_case ? "case" : "punctuation", what));
    return;
  }
}

}  // namespace chromasim
