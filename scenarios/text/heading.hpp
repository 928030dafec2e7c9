#pragma once

// The names that people give to columns and attributes.

#include <span>
#include <string>
#include <string_view>

namespace chromasim {

/// In lower case, and only its letters and digits: `Job ID`, `job_id` and `jobId` are one name.
std::string squeezed(std::string_view name);

/// A name and the unit that it carries: `Duration (ms)`, `size [MB]`, `delay_ms`.
struct Heading {
  std::string name;  ///< Squeezed.
  std::string unit;  ///< Empty if there is none.
};
Heading parse_heading(std::string_view text);

/// Whether `word` is one of the words of `list`, which are separated by spaces.
bool is_among(std::string_view word, std::string_view list);

/// What people type in a cell that has no value: `-`, `n/a`, `none`.
bool stands_for_nothing(std::string_view cell);

}  // namespace chromasim
