#pragma once

// For `tools/bench.sh ablation`, which leaves each method out in turn. Nothing else switches one off.

#include <string>
#include <string_view>

namespace chromasim::search {

/// Set it before any planning begins.
inline std::string& method_left_out() {
  static std::string name;
  return name;
}

inline bool uses(std::string_view method) {
  return method != method_left_out();
}

}  // namespace chromasim::search
