#pragma once

// Several names in one value: `a b`, `a, b`, `a; b`, `['a', 'b']`.

#include <functional>
#include <string_view>
#include <vector>

#include "scenarios/text/reading.hpp"

namespace chromasim {

using Names = std::vector<std::string_view>;

/// Split at commas, semicolons and bars that stand outside brackets, and without quotation marks.
Names split_at_punctuation(std::string_view text);

/// For names that are declared elsewhere: the first way to split the text in which all are known. Failing
/// that, the way with fewest unknown ones, for the caller to complain of.
Names known_names_in(std::string_view text, bool is_csv_cell,
                     const std::function<bool(std::string_view)>& is_known);

/// For names that nothing declares, where a slip makes a new one: warns of two that differ only in case or
/// punctuation. `what` is their plural.
void warn_of_look_alikes(Reading& reading, Location where, std::span<const std::string> names,
                         std::string_view what);

}  // namespace chromasim
