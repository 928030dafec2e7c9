#pragma once

#include <optional>
#include <string_view>

#include "scenarios/text/quantity.hpp"

namespace chromasim {

/// One line of strace: `[PID] [TIME] EVENT`. What -Y, -r, -n and -i put between those is skipped.
struct StraceLine {
  enum class Kind { call, unfinished, resumed, signal, exit };

  Kind kind = Kind::call;
  std::string_view pid;  ///< Empty where the log leaves it out, like the next.
  std::string_view time;
  std::string_view name;  ///< Of the system call or the signal.
  std::string_view rest;  ///< From after the name.

  /// What the call returned, as a word.
  std::string_view result() const;
  /// All from the result on, such as `0 (Timeout) <1.001>`.
  std::string_view outcome() const;
  /// What `strace -T` measured.
  std::optional<Nanoseconds> duration() const;
  /// False if the rest of it is on a later line, because other output got in between.
  bool is_whole() const;
  /// The task that it made, as strace numbers it. Empty if it is no successful fork or clone.
  std::string_view spawned() const;
};

/// Nothing for other text, such as what the traced program printed.
std::optional<StraceLine> parse_strace_line(std::string_view text);

/// The digits that follow `label` in `text`; empty if it is not there.
std::string_view number_after(std::string_view text, std::string_view label);

}  // namespace chromasim
