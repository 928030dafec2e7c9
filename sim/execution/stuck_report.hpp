#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "chromasim/problem.hpp"

namespace chromasim {

/// What keeps a job from running whatever the policy, such as "link 'a-b', which is down".
using OutageOf = std::function<std::optional<std::string>(JobIndex)>;

/// For a run in which nothing more can happen: who waits for what. Root causes come first.
std::vector<std::string> stuck_report(const Problem& problem, const std::vector<bool>& finished,
                                      const OutageOf& outage_of);

}  // namespace chromasim
