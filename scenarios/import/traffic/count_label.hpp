#pragma once

// What the heading of a column of counts says: NBL, "NB Left", "From North", sb_cars_t.

#include <compare>
#include <optional>
#include <string>
#include <string_view>

namespace chromasim {

/// The direction of travel on arrival. The four usual ones come first.
enum class Compass { north, south, east, west, north_east, north_west, south_east, south_west };
enum class Turn { hard_left, left, bear_left, through, bear_right, right, hard_right, back };

struct CountedMovement {
  Compass bound = Compass::north;
  Turn turn = Turn::through;

  /// NBL, or for a further leg NBL2 and NET, as Synchro names them.
  std::string name() const;
  /// One of the twelve of a four-way crossing.
  bool is_standard() const;
  auto operator<=>(const CountedMovement&) const = default;
};

struct CountLabel {
  std::optional<Compass> bound;
  std::optional<Turn> turn;
  std::string vehicle_class;  ///< Empty for all vehicles.
  bool is_of_others = false;  ///< Pedestrians or bicycles.
  bool is_total = false;
  bool bound_is_assumed = false;  ///< It says only "North", which could also be the leg.

  /// With what it does not say itself taken from `other`.
  CountLabel completed_by(const CountLabel& other) const;
};

/// Whether the text gives a unit of vehicles an hour.
bool mentions_a_rate(std::string_view text);

/// The turn from one arm of a four-way crossing to another, each named by the traffic that comes from it.
std::optional<Turn> turn_between(Compass from, Compass to);

/// Nothing unless all of the text is understood.
std::optional<CountLabel> parse_count_label(std::string_view text);
/// The direction in a heading that may also name the street: "Main St (Southbound)".
std::optional<CountLabel> parse_approach_label(std::string_view text);

}  // namespace chromasim
