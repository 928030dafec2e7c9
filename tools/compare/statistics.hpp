#pragma once

#include <span>

namespace chromasim {

struct Estimate {
  double mean = 0;
  double margin = 0;  ///< Half the width of Student's 95% interval. 0 for one sample.

  double low() const { return mean - margin; }
  double high() const { return mean + margin; }
};

/// There must be one sample at least.
Estimate estimate_from(std::span<const double> samples);

}  // namespace chromasim
