#pragma once

// Machines of unequal speed. A job of length p lasts p / s on one of speed s, which seldom falls on a tick.
// So such problems are planned in ticks of a nanosecond, and a duration is rounded up to that.

#include <cmath>
#include <span>
#include <vector>

#include "chromasim/problem.hpp"

namespace chromasim {

/// Of each machine that a job could use. Empty if all have speed 1.
using Speeds = std::vector<double>;

/// `listed` are those of the first machines, and the rest have speed 1.
Speeds speeds_of(const Problem& problem, std::span<const double> listed);

inline Ticks duration_at(Ticks length, double speed) {
  constexpr long double dust = 1e-4L;  // Of a tick. 7 / 0.7 is 10, although no double is 0.7.
  const long double exact = static_cast<long double>(length) / speed;
  const auto whole = static_cast<Ticks>(exact - dust - exact * 0x1p-52L);
  return whole + 1;
}

/// In the finest ticks that keep its times in range. Throws InputError if none do.
Problem in_fine_ticks(const Problem& problem, const Speeds& speeds);

/// How far the rounding of durations can raise the sum of a schedule: a tick for each job before each job.
Cost rounding_allowance(const Problem& problem, const Speeds& speeds);

}  // namespace chromasim
