#include "scenarios/import/processes/strace_line.hpp"

#include "scenarios/text/clock_time.hpp"
#include "scenarios/text/heading.hpp"
#include "scenarios/text/lines.hpp"

namespace chromasim {
namespace {

std::string_view leading_digits(std::string_view text) {
  return text.substr(0, text.find_first_not_of("0123456789"));
}

void skip_past(std::string_view& text, std::string_view mark) {
  const std::size_t found = text.find(mark);
  text = trimmed(text.substr(found == std::string_view::npos ? text.size() : found + mark.size()));
}

/// `123`, `[pid 123]`, or with -Y `123<make>`.
std::string_view take_pid(std::string_view& text) {
  constexpr std::size_t longest_pid = 8;  // Longer is a time in seconds since 1970.
  const bool is_bracketed = text.starts_with("[pid");
  const std::string_view rest = is_bracketed ? trimmed(text.substr(4)) : text;
  const std::string_view number = leading_digits(rest);
  const std::string_view after = rest.substr(number.size(), 1);
  if (number.empty() || number.size() > longest_pid || after.empty() || !contains(" \t]<", after)) return {};
  text = rest.substr(number.size());
  if (after == "<") skip_past(text, ">");
  if (is_bracketed) skip_past(text, "]");
  text = trimmed(text);
  return number;
}

}  // namespace

std::string_view number_after(std::string_view text, std::string_view label) {
  const std::size_t found = text.find(label);
  return found == std::string_view::npos ? "" : leading_digits(text.substr(found + label.size()));
}

std::string_view StraceLine::outcome() const {
  if (kind == Kind::unfinished) return {};
  // A string among the arguments may hold " = " too, but the result follows the closing parenthesis.
  for (std::size_t equals = rest.rfind(" = "); equals != std::string_view::npos && equals > 0;
       equals = rest.rfind(" = ", equals - 1)) {
    if (trimmed(rest.substr(0, equals)).ends_with(')')) return rest.substr(equals + 3);
  }
  return {};
}

std::string_view StraceLine::result() const {
  const std::string_view text = outcome();
  return text.substr(0, text.find_first_of(" <"));
}

std::optional<Nanoseconds> StraceLine::duration() const {
  const std::size_t open = rest.rfind(" <");
  if (open == std::string_view::npos || !rest.ends_with('>')) return std::nullopt;
  return parse_stopwatch_time(rest.substr(open + 2, rest.size() - open - 3));
}

bool StraceLine::is_whole() const {
  if (kind == Kind::exit || kind == Kind::unfinished) return true;
  return !result().empty() || rest.ends_with("...>") || rest.ends_with("---");
}

std::string_view StraceLine::spawned() const {
  if (!is_among(name, "clone clone3 fork vfork") || !is_digits(result()) || result() == "0") return {};
  const std::string_view outside_its_namespace = number_after(outcome(), "/* ");  // From --pidns-translation.
  return outside_its_namespace.empty() ? result() : outside_its_namespace;
}

std::optional<StraceLine> parse_strace_line(std::string_view text) {
  StraceLine line;
  text = trimmed(text);
  line.pid = take_pid(text);
  if (!text.empty() && is_digit(text[0])) line.time = take_word(text);
  text = trimmed(text);
  if (text.starts_with("(+")) skip_past(text, ")");
  while (text.starts_with('[')) skip_past(text, "]");

  if (text.starts_with("+++ ") || text.starts_with("--- SIG") || text.starts_with("--- stopped") ||
      text.starts_with("<... ")) {
    const char mark = take_word(text)[0];
    line.kind = mark == '+'   ? StraceLine::Kind::exit
                : mark == '-' ? StraceLine::Kind::signal
                              : StraceLine::Kind::resumed;
    line.name = take_word(text);
    line.rest = text;
    return line;
  }
  const std::size_t open = text.find_first_not_of("abcdefghijklmnopqrstuvwxyz0123456789_?");
  if (open == 0 || open == std::string_view::npos || text[open] != '(') return std::nullopt;
  line.name = text.substr(0, open);
  line.rest = text.substr(open);
  if (text.ends_with("<unfinished ...>") || text.ends_with("<detached ...>") ||
      (text.ends_with("...>") && contains(text, "<pid changed to")))
    line.kind = StraceLine::Kind::unfinished;
  return line;
}

}  // namespace chromasim
