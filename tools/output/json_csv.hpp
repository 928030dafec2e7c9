#pragma once

#include <string>
#include <utility>
#include <vector>

#include "tools/output/json.hpp"

namespace chromasim {

/// Each column's name, and the JSON pointer to its value in a row.
using JsonColumns = std::vector<std::pair<std::string, std::string>>;

/// A value that is null or missing leaves its cell empty.
std::string json_as_csv(const Json& rows, const JsonColumns& columns);

}  // namespace chromasim
