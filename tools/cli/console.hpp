#pragma once

#include <span>
#include <string>
#include <string_view>

namespace chromasim {

/// To standard output. Throws InputError if it cannot be written, as on a full disk.
void print_result(std::string_view text);
/// To standard error.
void print_warnings(std::span<const std::string> warnings);

/// Whether standard error is a terminal.
bool shows_progress();
/// Replaces the line of progress there. An empty one clears it.
void print_progress(std::string_view line);

}  // namespace chromasim
