#pragma once

// Chooses the stages of a fixed signal cycle, their order and their greens, for the least mean delay by the
// Highway Capacity Manual's formula. Times are seconds, and a green is the part in which cars move.

#include <vector>

namespace chromasim {

struct CycleLane {
  struct Flow {
    int signal = 0;
    double cars_per_second = 0;
  };

  std::vector<Flow> flows;  ///< The lane moves only while all their signals are green.
  double headway = 0;

  double cars_per_second() const;
};

struct CycleStage {
  std::vector<bool> is_green;  ///< By signal.
  double least_green = 0;
};

struct CycleBrief {
  std::vector<CycleLane> lanes;  ///< Each must be served by one of the stages.
  std::vector<CycleStage> stages;
  /// By signal: those through whose gaps it must go, if they are green with it. May be empty.
  std::vector<std::vector<int>> gives_way_to;
  double lost_time = 0;        ///< Between two greens.
  double grain = 1;            ///< Every green is a multiple of it.
  double duration = 0;         ///< Of the demand.
  double longest_cycle = 120;  ///< It is passed only where the least greens do.
};

struct CyclePhase {
  int stage = 0;
  double green = 0;
};

struct Cycle {
  std::vector<CyclePhase> phases;
  double seconds = 0;
  std::vector<double> saturation;  ///< By lane: the cars that come in a cycle, over those that can pass.
};

Cycle design_cycle(const CycleBrief& brief);

}  // namespace chromasim
