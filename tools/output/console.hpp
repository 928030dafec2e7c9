#pragma once

#include <span>
#include <string>
#include <string_view>

namespace chromasim {

/// To standard output. Throws InputError if it cannot be written, as on a full disk.
void print_result(std::string_view text);
/// To standard error.
void print_warnings(std::span<const std::string> warnings);

}  // namespace chromasim
