#pragma once

// What the verifier is given beside the problem: rows as somebody wrote them, and the circumstances in which
// they ran.

#include <functional>
#include <limits>
#include <map>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "chromasim/verifier.hpp"

namespace chromasim::verifier {

/// Ticks. It holds every whole number of a plan exactly and the fractions of a trace, so one set of
/// rules serves both.
using Moment = long double;
static_assert(std::numeric_limits<Moment>::digits >= 64);

/// A time that is known to within its slack. The slack is its own, so no other row can widen it.
struct Instant {
  Moment ticks = 0;
  Moment slack = 0;
};

inline Instant exactly(Ticks ticks) {
  return {static_cast<Moment>(ticks)};
}
/// A time on a floating-point clock, perhaps rounded by `rounding` seconds since.
Instant measured(long double seconds, const Units& units, double rounding = 0);

/// Beyond doubt.
inline bool is_before(Instant early, Instant late) {
  return early.ticks + early.slack < late.ticks - late.slack;
}

struct Row {
  Instant start;
  Instant end;
  JobIndex job = 0;
  MachineIndex machine = no_machine;
  bool lost = false;  ///< An outage ended it, and the job had to start again.
};

std::vector<Row> rows_of(const Schedule& schedule);
std::vector<Row> rows_of(const Trace& trace, const Units& units);

struct Spell {
  Instant start;
  Instant end;
};

/// The outages of one machine or link.
struct Downtime {
  std::string name;
  /// Those that nothing may run in: ascending and apart. Nobody could plan round the random ones.
  std::vector<Spell> written;
  /// Of all of them, ascending. Each excuses an interruption.
  std::vector<Instant> starts;
};

/// What rounding to ticks changed. Each list holds the part of a tick that was added, and may end early.
struct AsWritten {
  std::vector<double> length_gains;
  std::vector<double> arrival_gains;
  std::vector<double> handover_gains;  ///< By resource.
  double max_wait_loss = 0;            ///< This one is rounded down.
};

struct Circumstances {
  std::span<const double> work;    ///< Seconds that each job needed at speed 1. Empty: its length.
  std::span<const double> speeds;  ///< Of the first machines.
  std::map<MachineIndex, Downtime> machine_outages;
  std::map<int, Downtime> link_outages;
  std::function<std::span<const int>(JobIndex)> links_of;
  const AsWritten* as_written = nullptr;
};

Verdict verify_rows(const Problem& problem, std::vector<Row> rows, const Circumstances& circumstances);

/// How many jobs ran for another time than they need in these circumstances, with no outage or sharing to
/// explain it.
int count_misfits(const Problem& problem, std::vector<Row> rows, const Circumstances& circumstances);

}  // namespace chromasim::verifier
