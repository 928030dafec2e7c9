#pragma once

// All that a controller is told of the street. Metres and seconds.

#include <vector>

#include "scenarios/signals/signal_set.hpp"

namespace chromasim::signals {

struct CarOnTheRoad {
  int number = 0;  ///< From 0, in the order of entering.
  int lane = 0;
  double position = 0;
  double speed = 0;
  const std::vector<int>* route = nullptr;  ///< Edges. Only those within sight are looked at.
  int place = 0;                            ///< In the route: the edge that it is on, or has just left.
};

/// On a pavement's corner, about to step on the crossing.
struct WalkerAtTheKerb {
  int number = 0;
  int crossing = 0;  ///< An edge.
};

struct Traffic {
  std::vector<CarOnTheRoad> cars;
  std::vector<WalkerAtTheKerb> walkers;
};

/// A car or a walker as one light sees it: a job.
struct Comer {
  int number = 0;
  int signal = 0;
  double ready = 0;   ///< Seconds until it could pass, were the light green and nobody queued ahead.
  double waited = 0;  ///< Standing before this light.
  double distance = 0;
  bool is_walker = false;
  bool is_standing = false;
  bool is_next = false;  ///< No other light comes first.
  /// One that is bound for another stop line, and stands in its way.
  int behind_queue = -1;
  int behind_place = 0;
};

/// Those that will pass one stop line, nearest first, or those at one crossing.
using Queue = std::vector<Comer>;

struct Sight {
  std::vector<Queue> queues;
  SignalSet still_inside;  ///< The signals that a car has passed which now crawls or stands in the junction.
};

}  // namespace chromasim::signals
