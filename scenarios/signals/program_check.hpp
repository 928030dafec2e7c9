#pragma once

// Judges a program by its states alone. It shares no logic with the heads, whose work it also checks.

#include <optional>
#include <set>

#include "scenarios/details.hpp"
#include "scenarios/signals/program.hpp"

namespace chromasim::signals {

enum class Fault { foes_green, yellow, green_after_yellow, clearance, min_green, never_served, longest_red };
std::string_view fault_name(Fault fault);
/// The others concern starvation.
inline bool is_unsafe(Fault fault) {
  return fault < Fault::never_served;
}

struct Finding {
  Fault fault = Fault::foes_green;
  std::optional<int> phase;  ///< From 0, as SUMO counts.
  std::vector<int> movements;
  std::string message;
};

/// What a program is held to. Times are seconds.
struct Standard {
  std::vector<Movement> movements;
  std::set<std::pair<int, int>> conflicts;
  /// The first of a pair may have a yielding green beside the second.
  std::set<std::pair<int, int>> may_yield;
  double yellow = 0;
  double all_red = 0;
  double min_green = 0;
  std::optional<double> longest_red;
};

/// By phase. Only a program that repeats must serve every movement. Fails if a state is too short.
std::vector<Finding> check_program(const Program& program, const Standard& standard);

}  // namespace chromasim::signals
