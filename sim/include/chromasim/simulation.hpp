#pragma once

// Execution on SimGrid. Each call forks, since SimGrid allows one simulation in a process: call it while
// no other thread of yours holds a lock.

#include <cstdint>
#include <limits>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "chromasim/policy.hpp"
#include "chromasim/schedule.hpp"

namespace chromasim {

/// SimGrid slows in proportion to the jobs that run at once, so a run with more is refused.
inline constexpr int most_jobs_at_once = 25'000;

struct NetworkLink {
  std::string name;
  double bandwidth = 0;      ///< Bytes a second.
  bool is_fat_pipe = false;  ///< Every transfer gets the whole bandwidth.

  bool operator==(const NetworkLink&) const = default;
};

struct Route {
  std::vector<int> links;
  double latency = 0;  ///< Seconds, paid once by each session.

  bool operator==(const Route&) const = default;
};

struct Network {
  std::vector<NetworkLink> links;
  std::vector<Route> routes;
  std::vector<int> route_of_job;

  bool operator==(const Network&) const = default;
};

/// A machine or link that is down over [start, end), in seconds. A job that it interrupts resumes later in
/// the preemptive model, and starts again in the others.
struct Outage {
  enum class Of { machine, link };

  Of of = Of::machine;
  int index = 0;
  double start = 0;
  double end = std::numeric_limits<double>::infinity();
  bool is_random = false;  ///< It was drawn, so no schedule can be expected to avoid it.

  bool operator==(const Outage&) const = default;
};

/// Random outages from `start` on, for as long as the run lasts. Times up and down are exponential.
struct RecurringOutage {
  Outage::Of of = Outage::Of::machine;
  std::vector<int> indices;  ///< They fail together.
  double start = 0;
  double mean_up = 1;
  double mean_down = 1;
  std::uint64_t seed = 1;

  bool operator==(const RecurringOutage&) const = default;
};

/// The world in which jobs run: all that the simulation knows and planners do not.
struct Environment {
  std::vector<double> speeds;      ///< Of the first machines. The rest have speed 1.
  std::optional<Network> network;  ///< With it, jobs are transfers over their routes, not executions.
  std::vector<double> work;        ///< Seconds that each job really needs at speed 1. Empty: its length.
  std::vector<Outage> outages;
  std::vector<RecurringOutage> recurring_outages;

  bool operator==(const Environment&) const = default;
};

enum class Dispatch {
  order,  ///< A slice waits for those planned before it. Safe.
  clock,  ///< A slice starts at its planned time whatever else runs.
};

struct Execution {
  Trace trace;                     ///< By start time, on SimGrid's clock.
  std::vector<std::string> stuck;  ///< If the run could not go on: who waits for what.
  int interruptions = 0;           ///< By outages.
};

/// Executes a schedule. Slices without a machine get one. Throws InputError above `most_jobs_at_once`.
Execution simulate(const Problem& problem, const Schedule& schedule, const Environment& environment = {},
                   Dispatch dispatch = Dispatch::order);

struct OnlineOptions {
  std::optional<double> quantum;  ///< Of round-robin, in seconds.
  std::uint64_t seed = 1;
};

/// Runs the online policy of that name. Throws InputError if there is none, or if it does not apply.
Execution simulate_online(const Problem& problem, std::string_view policy,
                          const Environment& environment = {}, const OnlineOptions& options = {});

namespace detail {
Execution simulate_with(const Problem& problem, const Policy& policy, const Environment& environment,
                        const OnlineOptions& options);
}

/// As with a name. It is a template only so that a name still picks the other overload.
template <class = void>
Execution simulate_online(const Problem& problem, const Policy& policy, const Environment& environment = {},
                          const OnlineOptions& options = {}) {
  return detail::simulate_with(problem, policy, environment, options);
}

}  // namespace chromasim
