#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace chromasim {

using TextRow = std::vector<std::string>;

/// Columns padded to line up. `alignment` has an 'r' for each one that is flush right.
/// The last cell of a short row runs on without widening its column.
std::string text_table(const std::vector<TextRow>& rows, std::string_view alignment = "");

/// Five significant digits or more, with grouped thousands: "12,345", "3.1416".
std::string rounded(double number);
/// A time in the unit that reads best: "250 ms".
std::string seconds_text(double seconds);
/// For a sentence: three digits, or all those of its whole seconds.
std::string brief_seconds(double seconds);
/// Broken at spaces to fit a terminal, with a final newline.
std::string paragraph(std::string_view text);
/// "12.3%".
std::string percent_text(double fraction);

}  // namespace chromasim
