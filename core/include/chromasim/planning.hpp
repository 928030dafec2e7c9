#pragma once

#include <atomic>
#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "chromasim/schedule.hpp"

namespace chromasim {

/// The order in which the greedy planners take jobs. A job always comes after its predecessors.
enum class Order {
  input,
  shortest,
  degree,  ///< Fewest conflicts first.
  random,
  ratio,  ///< Least length / weight first: Smith's rule.
  arrival,
};

struct Progress {
  Cost sum = 0;
  Cost lower_bound = 0;
};

struct PlanOptions {
  Order order = Order::input;
  std::uint64_t seed = 1;
  /// Seconds of wall clock. Without it, the result depends on neither the machine nor `threads`.
  std::optional<double> time_limit;
  /// A budget of work; 1000 is about a second. Each planner has a default for when neither is given.
  std::optional<std::int64_t> effort;
  int threads = 0;  ///< 0: all cores.
  /// Set it, from any thread or a signal handler, to get the best schedule so far.
  const std::atomic<bool>* interrupt = nullptr;
  /// Called on the caller's thread as the sum falls.
  std::function<void(const Progress&)> on_progress;
};

struct Plan {
  Schedule schedule;  ///< By start time, with machines assigned.
  Cost sum = 0;
  Cost lower_bound = 0;
  bool optimal = false;   ///< Proven, for the problem's model and with its max_wait.
  std::string method;     ///< The algorithms that made it: what `auto` chose.
  std::string guarantee;  ///< What is proven of that method on this problem.
  std::vector<std::string> warnings;
  std::string bound_method;  ///< What proved the lower bound.
};

/// Runs the planner of that name. Throws InputError if there is none, or if it does not apply.
Plan plan(const Problem& problem, std::string_view policy = "auto", const PlanOptions& options = {});

}  // namespace chromasim
