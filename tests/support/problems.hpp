#pragma once

#include <catch2/catch.hpp>

#include <array>
#include <set>
#include <string>
#include <vector>

#include "chromasim/planning.hpp"
#include "chromasim/verifier.hpp"
#include "core/support/random.hpp"

template <>
struct Catch::StringMaker<chromasim::Cost> {
  static std::string convert(chromasim::Cost cost);
};

namespace chromasim::test {

inline constexpr std::array all_models{Model::preemptive, Model::non_preemptive, Model::co_scheduling};

/// Jobs named a, b, c, ... with these lengths and explicit edges.
ProblemSpec spec_of(const std::vector<Ticks>& lengths, std::vector<std::pair<int, int>> edges = {},
                    Model model = Model::non_preemptive);

struct Shape {
  int most_jobs = 8;
  Ticks longest = 4;
  /// Weights, arrivals, claims, handovers, `after`, a cap and pins, each with some chance.
  bool all_features = true;
  bool forest = false;
};
ProblemSpec random_spec(Random& random, Shape shape);
ProblemSpec with_bundles(Random& random, ProblemSpec spec);
ProblemSpec with_weightless_jobs(Random& random, ProblemSpec spec);

/// Enough to see what went wrong in a random case.
std::string text_of(const ProblemSpec& spec);

std::set<Rule> broken_rules(const Verdict& verdict);
/// The first violation's message, or nothing: a check that shows its cause when it fails.
std::string first_violation(const Verdict& verdict);

}  // namespace chromasim::test
