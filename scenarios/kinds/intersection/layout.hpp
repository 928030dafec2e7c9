#pragma once

#include <optional>

#include "scenarios/details.hpp"

namespace chromasim {

/// Counter-clockwise.
enum class Arm { south, east, north, west };

/// A path as a chord between two of the entries and exits, which are numbered around the junction.
struct Chord {
  int entry = 0;
  int exit = 0;
};

bool cross_or_merge(Chord a, Chord b);

struct Layout {
  std::vector<Movement> movements;
  std::vector<std::pair<int, int>> conflicts;
};

/// A four-way crossing or, with a `stem`, a T-junction. Movements are named NBL, NBT, NBR, ... by the
/// direction of travel and the turn. Two conflict if their paths cross or merge into one exit.
Layout standard_layout(std::optional<Arm> stem, bool drives_on_left);

}  // namespace chromasim
