#pragma once

#include <string>
#include <string_view>

#include "chromasim/error.hpp"

namespace chromasim {

/// A place in a file. The name belongs to the Reading that opened the file.
struct Location {
  const std::string* file = nullptr;
  int line = 0;

  [[noreturn]] void fail(const std::string& cause) const {
    throw InputError(file != nullptr ? *file : "", line, cause);
  }
};

/// What a file's conventions say of a comma in a number.
enum class Comma {
  unknown,
  decimal,  ///< As in a CSV file with semicolons and values like 1,5.
};

/// One value that a user wrote, with all that a message about it needs.
struct Field {
  std::string_view name;
  std::string_view text;
  Location where;
  Comma comma = Comma::unknown;
  std::string_view owner_kind;  ///< "job", with `owner_id` "backup". Both may be empty.
  std::string_view owner_id;
  std::string_view unit;  ///< Of a bare number, where the column's header names one.

  /// "'length' of job 'backup' is '-3', " and then `cause`.
  [[noreturn]] void fail(std::string_view cause) const;
  /// "'length' of job 'backup'".
  std::string label() const;
};

}  // namespace chromasim
