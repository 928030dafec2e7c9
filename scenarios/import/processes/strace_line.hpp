#pragma once

#include <optional>
#include <string_view>

#include "scenarios/text/quantity.hpp"

namespace chromasim {

/// One line of strace: `[PID] [TIME] EVENT`.
struct StraceLine {
  enum class Kind { call, unfinished, resumed, signal, exit };

  Kind kind = Kind::call;
  std::string_view pid;  ///< Empty where the log leaves it out, like the next.
  std::string_view time;
  std::string_view name;  ///< Of the system call or the signal.
  std::string_view rest;  ///< From after the name.

  /// What the call returned, as a word.
  std::string_view result() const;
  /// What `strace -T` measured.
  std::optional<Nanoseconds> duration() const;
};

/// Nothing for other text, such as what the traced program printed.
std::optional<StraceLine> parse_strace_line(std::string_view text);

}  // namespace chromasim
