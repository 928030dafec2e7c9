#include "scenarios/kinds/intersection/layout.hpp"

#include <algorithm>
#include <array>

#include "core/support/containers.hpp"

namespace chromasim {
namespace {

struct Approach {
  const char* bound;
  Arm from;
};
struct TurnLetter {
  char letter;
  int arms_onward;
  double kerbward;  ///< Lanes from the middle of the road, when driving on the right.
};

constexpr std::array<Approach, 4> approaches{
    {{"NB", Arm::south}, {"SB", Arm::north}, {"EB", Arm::west}, {"WB", Arm::east}}};
constexpr std::array<TurnLetter, 3> turns{{{'L', 3, 1}, {'T', 2, 2}, {'R', 1, 3}}};
constexpr double lane_width = 3.2;
constexpr double stop_line_distance = 13;
constexpr int points_in_a_path = 9;

/// On the edge of the junction, `offset` to the right as seen when driving in.
Point on_arm(int arm, double offset) {
  Point point{offset, -stop_line_distance};
  for (int quarter = 0; quarter < arm; ++quarter) point = {-point.y, point.x};
  return point;
}

std::vector<Point> path_of(int from, int to, double offset) {
  const Point entry = on_arm(from, offset);
  const Point exit = on_arm(to, -offset);
  if ((from + to) % 2 == 0) return {entry, exit};
  const Point corner = from % 2 == 0 ? Point{entry.x, exit.y} : Point{exit.x, entry.y};
  std::vector<Point> path;
  for (int step = 0; step < points_in_a_path; ++step) {
    const double t = step / (points_in_a_path - 1.0);
    const auto blend = [&](double a, double b, double c) {
      return (1 - t) * (1 - t) * a + 2 * t * (1 - t) * b + t * t * c;
    };
    path.push_back({blend(entry.x, corner.x, exit.x), blend(entry.y, corner.y, exit.y)});
  }
  return path;
}

}  // namespace

bool cross_or_merge(Chord a, Chord b) {
  if (a.entry == b.entry) return false;
  const auto is_inside_a = [&](int point) {
    return point > std::min(a.entry, a.exit) && point < std::max(a.entry, a.exit);
  };
  return a.exit == b.exit || is_inside_a(b.entry) != is_inside_a(b.exit);
}

Layout standard_layout(std::optional<Arm> stem, bool drives_on_left) {
  const int missing_arm = stem ? (static_cast<int>(*stem) + 2) % 4 : -1;
  const int entry_side = drives_on_left ? 0 : 1;
  Layout layout;
  std::vector<Chord> chords;
  for (const Approach& approach : approaches) {
    for (const TurnLetter& turn : turns) {
      const int from = static_cast<int>(approach.from);
      const int to = (from + turn.arms_onward) % 4;
      if (from == missing_arm || to == missing_arm) continue;
      const Chord chord{2 * from + entry_side, 2 * to + 1 - entry_side};
      for (int other = 0; other < count_of(chords); ++other) {
        if (cross_or_merge(chords[other], chord)) layout.conflicts.emplace_back(other, count_of(chords));
      }
      chords.push_back(chord);
      const std::string id = std::string(approach.bound) + turn.letter;
      const double offset = lane_width * (drives_on_left ? turn.kerbward - 3.5 : turn.kerbward - 0.5);
      layout.movements.push_back({.id = id, .lane = id, .path = path_of(from, to, offset)});
    }
  }
  return layout;
}

}  // namespace chromasim
