#pragma once

#include <functional>
#include <vector>

#include "core/support/random.hpp"
#include "scenarios/yaml/record.hpp"

namespace chromasim {

/// A positive random quantity, written as a mapping such as {exponential: 2s} or {uniform: [1MB, 5MB]}.
class Distribution {
 public:
  using Parse = std::function<double(const Field&)>;

  /// Nothing if the key is absent or has a plain value. `parse` reads a parameter that has the quantity's
  /// unit.
  static std::optional<Distribution> under(const Record& row, std::string_view key, const Parse& parse);

  double draw(Random& random) const;
  /// A whole number, 1 or more. A uniform range includes both its ends equally.
  int draw_count(Random& random) const;

 private:
  enum class Family { exponential, uniform, normal, lognormal, pareto, choice };

  Distribution(Family family, std::vector<double> parameters)
      : family_(family), parameters_(std::move(parameters)) {}

  Family family_;
  std::vector<double> parameters_;
};

/// With mean 1, and this standard deviation.
double lognormal_factor(double deviation, Random& random);

}  // namespace chromasim
