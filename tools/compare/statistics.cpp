#include "tools/compare/statistics.hpp"

#include <boost/math/distributions/students_t.hpp>

#include <cmath>

namespace chromasim {

Estimate estimate_from(std::span<const double> samples) {
  // Taken from the first, so that equal samples give that very number and no margin.
  const auto count = static_cast<double>(samples.size());
  double offset = 0;
  for (const double sample : samples) offset += (sample - samples.front()) / count;
  Estimate estimate{.mean = samples.front() + offset};
  if (samples.size() == 1) return estimate;
  double squares = 0;
  for (const double sample : samples) squares += (sample - estimate.mean) * (sample - estimate.mean);
  estimate.margin =
      quantile(boost::math::students_t(count - 1), 0.975) * std::sqrt(squares / (count - 1) / count);
  return estimate;
}

}  // namespace chromasim
