#pragma once

#include <string>

namespace chromasim {

/// A file that exists only in memory so far.
struct TextFile {
  std::string name;
  std::string content;
  bool is_script = false;  ///< To be made executable.
};

}  // namespace chromasim
