#pragma once

// A <tlLogic>: read from a file, recorded from SUMO, or made for export.

#include <string>
#include <vector>

#include "scenarios/import/xml.hpp"

namespace chromasim::signals {

/// A phase in SUMO's sense: a stretch in which no signal changes.
struct Phase {
  std::string state;
  double seconds = 0;  ///< The least that it may last.
  double longest = 0;
  std::vector<int> next;  ///< The phases that may follow. None ends a recording.
  Location where;
};

struct Program {
  std::string light;
  std::string id;
  std::vector<Phase> phases;
  Location where;
  bool is_nema = false;  ///< Its phases are not a sequence of states: two rings run side by side.

  /// Appends a second in that state.
  void show(const std::string& state);
};

inline bool is_green(char letter) {
  return letter == 'G' || letter == 'g';
}
inline bool is_yellow(char letter) {
  return letter == 'y' || letter == 'Y';
}
/// `u` is red and yellow together, before a green.
inline bool is_red(char letter) {
  return letter == 'r' || letter == 'u';
}

/// The children of the root, but for those that only set the offset or parameters of another.
std::vector<Program> read_programs(const XmlFile& xml);

/// The lengths of the program's yellows, taking its phases in the order written. Ascending.
std::vector<double> yellows_of(const Program& program);

}  // namespace chromasim::signals
