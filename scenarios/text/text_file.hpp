#pragma once

#include <string>

namespace chromasim {

/// A file that exists only in memory so far.
struct TextFile {
  std::string name;
  std::string content;
};

}  // namespace chromasim
