#include "scenarios/import/traffic/count_layout.hpp"

#include <fmt/format.h>

#include <array>
#include <cmath>
#include <numbers>

#include "scenarios/kinds/intersection/layout.hpp"

namespace chromasim {
namespace {

/// Legs are numbered counter-clockwise from the south, in eighths of a circle.
constexpr int leg_count = 8;
using Legs = std::array<bool, leg_count>;

int entry_leg(Compass bound) {
  constexpr std::array legs{0, 4, 6, 2, 7, 1, 5, 3};
  return legs.at(static_cast<std::size_t>(bound));
}

/// How many legs on from the entry a turn may lead, the likeliest first.
std::vector<int> legs_onward(Turn turn) {
  const std::array<std::vector<int>, 7> choices{
      {{7, 6, 5}, {6, 5, 7}, {5, 6}, {4}, {3, 2}, {2, 3, 1}, {1, 2, 3}}};
  return choices.at(static_cast<std::size_t>(turn));
}

/// Where a hard turn takes the only leg that is square to the entry, the plain turn takes the next.
int exit_leg(CountedMovement movement, const std::set<CountedMovement>& all, const Legs& legs) {
  const int entry = entry_leg(movement.bound);
  std::vector<int> choices;
  for (const int onward : legs_onward(movement.turn)) choices.push_back((entry + onward) % leg_count);
  const int likeliest = choices.front();
  const bool is_plain = movement.turn == Turn::left || movement.turn == Turn::right;
  const CountedMovement hard{movement.bound,
                             movement.turn == Turn::left ? Turn::hard_left : Turn::hard_right};
  if (is_plain && all.contains(hard)) std::erase(choices, exit_leg(hard, all, legs));
  const auto existing = std::ranges::find_if(choices, [&](int leg) { return legs.at(leg); });
  return existing != choices.end() ? *existing : likeliest;
}

Point on_leg(int leg, bool is_entry) {
  constexpr double radius = 13;      // Metres, as in the standard layouts.
  constexpr double half_road = 0.2;  // Radians.
  const double angle = leg * std::numbers::pi / 4 + (is_entry ? half_road : -half_road);
  return {radius * std::sin(angle), -radius * std::cos(angle)};
}

std::string path_between(int entry, int exit) {
  const Point from = on_leg(entry, true);
  const Point to = on_leg(exit, false);
  const Point bend{(from.x + to.x) / 3, (from.y + to.y) / 3};
  return fmt::format("{:.1f} {:.1f} {:.1f} {:.1f} {:.1f} {:.1f}", from.x, from.y, bend.x, bend.y, to.x, to.y);
}

std::int64_t lanes_of(CountedMovement movement, const ByMovement& lanes) {
  const auto found = lanes.find(movement);
  return found == lanes.end() ? 1 : found->second;
}

/// For a movement without a lane of its own: the nearest lane of its neighbours. Otherwise empty.
std::string shared_lane(CountedMovement movement, const ByMovement& lanes) {
  if (lanes_of(movement, lanes) > 0) return "";
  for (const Turn turn : {Turn::through, Turn::left, Turn::right}) {
    const CountedMovement host{movement.bound, turn};
    if (!lanes.contains(host) || lanes.at(host) == 0) continue;
    const bool is_on_its_right = movement.turn > turn && lanes.at(host) > 1;
    return is_on_its_right ? fmt::format("{}#{}", host.name(), lanes.at(host)) : host.name();
  }
  return CountedMovement{movement.bound, Turn::through}.name();
}

std::vector<std::string> movement_row(CountedMovement movement, const ByMovement& lanes, std::string path) {
  const std::int64_t count = lanes_of(movement, lanes);
  return {movement.name(), shared_lane(movement, lanes), count > 1 ? std::to_string(count) : "",
          std::move(path)};
}

void write_further_legs(const std::set<CountedMovement>& movements, const ByMovement& lanes,
                        const Source& source, ScenarioDocument& document) {
  Legs legs{};
  for (const CountedMovement movement : movements) {
    const int entry = entry_leg(movement.bound);
    legs.at(entry) = true;
    if (movement.turn == Turn::through) legs.at((entry + leg_count / 2) % leg_count) = true;
  }
  DocumentList& list = document.list("movements", {"id", "lane", "lanes", "path"});
  DocumentList& conflicts = document.list("conflicts", {"a", "b"});
  std::vector<std::pair<CountedMovement, Chord>> chords;
  std::vector<std::string> exits;
  for (const CountedMovement movement : movements) {
    constexpr std::array leg_names{"S", "SE", "E", "NE", "N", "NW", "W", "SW"};
    const int entry = entry_leg(movement.bound);
    const int exit = exit_leg(movement, movements, legs);
    list.add(movement_row(movement, lanes, path_between(entry, exit)));
    const Chord chord{2 * entry + 1, 2 * exit};
    for (const auto& [other, its_chord] : chords) {
      if (cross_or_merge(its_chord, chord)) conflicts.add({other.name(), movement.name()});
    }
    chords.emplace_back(movement, chord);
    if (!movement.is_standard())
      exits.push_back(fmt::format("{} to {}", movement.name(), leg_names.at(exit)));
  }
  source.warn(fmt::format("the junction has further legs, and the conflicts assume these exits: {}",
                          fmt::join(exits, ", ")));
}

}  // namespace

void write_count_layout(const std::set<CountedMovement>& movements, const ByMovement& lanes,
                        const Source& source, ScenarioDocument& document) {
  if (!std::ranges::all_of(movements, &CountedMovement::is_standard))
    return write_further_legs(movements, lanes, source, document);
  document.set("layout", "four-way");
  if (lanes.empty()) return;
  DocumentList& list = document.list("movements", {"id", "lane", "lanes", "path"});
  for (const CountedMovement movement : movements) list.add(movement_row(movement, lanes, ""));
}

}  // namespace chromasim
