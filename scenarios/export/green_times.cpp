#include "scenarios/export/green_times.hpp"

#include <algorithm>
#include <cmath>

#include "chromasim/error.hpp"
#include "core/support/containers.hpp"

namespace chromasim {

namespace {

using signals::whole_seconds;

constexpr double longest_program = 60 * 86'400;
/// Seconds for which greens go on after the last platoon.
constexpr int run_out = 10;
/// A car that just missed its green gets another within this many seconds, if the foes leave room.
constexpr int second_chance_from = 5;
constexpr int second_chance_until = 30;
/// More cars come late than early, so the first slack goes mostly to the end of a green.
constexpr int first_seconds_earlier = 2;
constexpr int first_seconds_later = 4;

/// The seconds [start, end).
struct Green {
  int movement = 0;
  int start = 0;
  int end = 0;
};

class GreenPainter {
 public:
  GreenPainter(const signals::Light& light, int seconds)
      : min_green_(light.timings().min_green),
        seconds_(seconds),
        green_(light.size(), std::vector<bool>(seconds)),
        barred_(green_) {
    for (int movement = 0; movement < light.size(); ++movement) {
      foes_.push_back(signals::members_of(light.foes(movement)));
      clearances_.push_back(light.clearance(movement));
    }
  }

  /// Returns whether that second was red and could become green.
  bool paint(int movement, int second) {
    if (second < 0 || second >= seconds_ || barred_[movement][second] || green_[movement][second])
      return false;
    green_[movement][second] = true;
    bar_foes(movement, second);
    return true;
  }

  void paint(const Green& green) {
    for (int second = green.start; second < green.end; ++second) paint(green.movement, second);
  }

  /// Paints the parts of it that would be long enough.
  void offer(const Green& green) {
    const std::vector<bool>& barred = barred_[green.movement];
    for (int start = std::max(0, green.start), end = start; start < std::min(green.end, seconds_);
         start = ++end) {
      while (end < std::min(green.end, seconds_) && !barred[end]) ++end;
      if (end - start >= min_green_) paint({green.movement, start, end});
    }
  }

  /// Makes sure of one more green that begins within the span, if the foes leave room for one.
  void offer_once(const Green& span) {
    const std::vector<bool>& green = green_[span.movement];
    const int end = std::min(span.end, seconds_);
    if (span.start >= end ||
        std::find(green.begin() + span.start, green.begin() + end, true) != green.begin() + end)
      return;
    for (int second = span.start, clear = 0; second < end; ++second) {
      clear = barred_[span.movement][second] ? 0 : clear + 1;
      if (clear == min_green_) return paint({span.movement, second + 1 - clear, second + 1});
    }
  }

  /// All greens grow together, a second at a time, so that rivals share the slack between them.
  void widen(int earlier, int later) {
    std::vector<Green> growing = greens();
    for (int round = 0; !growing.empty() && round < std::max(earlier, later); ++round) {
      std::vector<Green> grown;
      for (Green green : growing) {
        const bool grew_later = round < later && paint(green.movement, green.end);
        const bool grew_earlier = round < earlier && paint(green.movement, green.start - 1);
        if (grew_later || grew_earlier)
          grown.push_back(
              {green.movement, green.start - (grew_earlier ? 1 : 0), green.end + (grew_later ? 1 : 0)});
      }
      growing = std::move(grown);
    }
  }

  /// Lengthens each green that is too short or, where its foes leave no room, takes it back.
  void enforce_minimum() {
    for (Green green : greens()) {
      while (green.end - green.start < min_green_ && paint(green.movement, green.end)) ++green.end;
      while (green.end - green.start < min_green_ && paint(green.movement, green.start - 1)) --green.start;
    }
    std::vector<Green> kept = greens();
    std::erase_if(kept, [&](const Green& green) { return green.end - green.start < min_green_; });
    green_ = barred_ = GreenTimes(foes_.size(), std::vector<bool>(seconds_));
    for (const Green& green : kept) paint(green);
  }

  GreenTimes take() { return std::move(green_); }

 private:
  void bar_foes(int movement, int second) {
    for (const int foe : foes_[movement])
      std::fill(barred_[foe].begin() + std::max(0, second - clearances_[foe]),
                barred_[foe].begin() + std::min(seconds_, second + clearances_[movement] + 1), true);
  }

  std::vector<Green> greens() const {
    std::vector<Green> all;
    for (int movement = 0; movement < count_of(green_); ++movement) {
      for (int second = 0; second < seconds_; ++second) {
        if (!green_[movement][second]) continue;
        if (second == 0 || !green_[movement][second - 1]) all.push_back({movement, second});
        all.back().end = second + 1;
      }
    }
    return all;
  }

  std::vector<std::vector<int>> foes_;
  std::vector<int> clearances_;
  int min_green_;
  int seconds_;
  GreenTimes green_;
  GreenTimes barred_;  // A foe's green is within the clearance.
};

/// SUMO calls the lanes of a road ROAD_0, ROAD_1, ...
std::string_view road_of(const Movement& movement) {
  return std::string_view(movement.lane).substr(0, movement.lane.rfind('_'));
}

}  // namespace

GreenTimes green_times(const IntersectionDetails& intersection, const signals::Light& light,
                       const Trace& trace) {
  std::vector<Green> needed;
  int seconds = 0;
  for (const TraceSlice& slice : trace.slices) {
    if (slice.end >= longest_program)
      throw InputError("the schedule passes the limit of 60 days for a signal program");
    const int movement = intersection.movement_of_job[slice.job];
    // The call of a crossing lasts until its walkers are nearly over.
    const int walking_on = light.clearance(movement) - whole_seconds(intersection.clearance);
    needed.push_back({movement, whole_seconds(slice.start), whole_seconds(slice.end) - walking_on});
    seconds = std::max(seconds, needed.back().end);
  }
  seconds += whole_seconds(intersection.light->min_green) + run_out;
  GreenPainter painter(light, seconds);
  for (const Green& green : needed) painter.paint(green);
  painter.widen(whole_seconds(intersection.startup), 0);
  painter.enforce_minimum();

  // Drivers may take another lane or come in another order than planned, so a green first spreads over its
  // road.
  const std::vector<Movement>& movements = intersection.movements;
  for (const Green& green : needed) {
    for (int other = 0; other < count_of(movements); ++other) {
      if (road_of(movements[other]) == road_of(movements[green.movement]))
        painter.offer({other, green.start - whole_seconds(intersection.startup), green.end});
    }
  }
  for (const Green& green : needed)
    painter.offer_once({green.movement, green.end + second_chance_from, green.end + second_chance_until});
  painter.widen(first_seconds_earlier, first_seconds_later);
  painter.widen(seconds, seconds);
  for (int movement = 0; movement < count_of(movements); ++movement) painter.offer({movement, 0, seconds});
  painter.widen(seconds, seconds);
  return painter.take();
}

}  // namespace chromasim
