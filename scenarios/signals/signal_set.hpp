#pragma once

#include <bitset>
#include <vector>

namespace chromasim::signals {

/// Of one light: all that a SUMO network may give it, in whole words.
inline constexpr int most_signals = 1024;

/// Some of a light's signals, by their places in `Light::movements`.
using SignalSet = std::bitset<most_signals>;

inline bool intersect(const SignalSet& a, const SignalSet& b) {
  return (a & b).any();
}

inline std::vector<int> members_of(const SignalSet& set) {
  std::vector<int> members;
  const std::size_t count = set.count();
  for (int signal = 0; members.size() < count; ++signal) {
    if (set[signal]) members.push_back(signal);
  }
  return members;
}

}  // namespace chromasim::signals
