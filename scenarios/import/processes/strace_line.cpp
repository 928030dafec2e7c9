#include "scenarios/import/processes/strace_line.hpp"

#include "scenarios/text/clock_time.hpp"
#include "scenarios/text/lines.hpp"

namespace chromasim {

std::string_view StraceLine::result() const {
  const std::size_t equals = rest.rfind(" = ");
  if (kind == Kind::unfinished || equals == std::string_view::npos) return {};
  const std::string_view after = rest.substr(equals + 3);
  return after.substr(0, after.find_first_of(" <"));
}

std::optional<Nanoseconds> StraceLine::duration() const {
  const std::size_t open = rest.rfind(" <");
  if (open == std::string_view::npos || !rest.ends_with('>')) return std::nullopt;
  return parse_stopwatch_time(rest.substr(open + 2, rest.size() - open - 3));
}

std::optional<StraceLine> parse_strace_line(std::string_view text) {
  constexpr std::size_t longest_pid = 8;  // Longer is a time in seconds since 1970.
  StraceLine line;
  text = trimmed(text);
  const bool is_bracketed = text.starts_with("[pid");
  if (is_bracketed) text = trimmed(text.substr(4));
  const std::string_view number = text.substr(0, text.find_first_of(" \t]<"));
  if (is_digits(number) && number.size() <= longest_pid) {
    line.pid = number;
    take_word(text);
  }
  text = trimmed(text);
  if (!text.empty() && is_digit(text[0])) line.time = take_word(text);
  text = trimmed(text);

  if (text.starts_with("+++ ") || text.starts_with("--- SIG") || text.starts_with("<... ")) {
    const char mark = take_word(text)[0];
    line.kind = mark == '+'   ? StraceLine::Kind::exit
                : mark == '-' ? StraceLine::Kind::signal
                              : StraceLine::Kind::resumed;
    line.name = take_word(text);
    line.rest = text;
    return line;
  }
  const std::size_t open = text.find_first_not_of("abcdefghijklmnopqrstuvwxyz0123456789_");
  if (open == 0 || open == std::string_view::npos || text[open] != '(') return std::nullopt;
  line.name = text.substr(0, open);
  line.rest = text.substr(open);
  if (contains(text, "<unfinished ...>") && !contains(text.substr(text.rfind("...>")), " = "))
    line.kind = StraceLine::Kind::unfinished;
  return line;
}

}  // namespace chromasim
