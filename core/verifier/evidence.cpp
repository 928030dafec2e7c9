#include "core/verifier/evidence.hpp"

#include <cmath>

namespace chromasim::verifier {
namespace {

// Two measured times may differ by the first, plus the second times their size: 64 steps of a double.
constexpr long double least_tolerance_seconds = 1e-10L;
constexpr long double relative_tolerance = 0x1p-46L;

}  // namespace

Instant measured(long double seconds, const Units& units, double rounding) {
  const long double tolerance = least_tolerance_seconds + relative_tolerance * std::abs(seconds) + rounding;
  return {.ticks = units.ticks(seconds), .slack = units.ticks(tolerance) / 2};
}

std::vector<Row> rows_of(const Schedule& schedule) {
  std::vector<Row> rows;
  rows.reserve(schedule.size());
  for (const Slice& slice : schedule) {
    rows.push_back({exactly(slice.start), exactly(slice.end), slice.job, slice.machine});
  }
  return rows;
}

std::vector<Row> rows_of(const Trace& trace, const Units& units) {
  std::vector<Row> rows;
  rows.reserve(trace.slices.size());
  for (const TraceSlice& slice : trace.slices) {
    if (!std::isfinite(slice.start) || !std::isfinite(slice.end))
      throw InputError("a slice's time is not finite");
    const Instant start = measured(slice.start, units, trace.rounding);
    const Instant end = measured(slice.end, units, trace.rounding);
    rows.push_back({start, end, slice.job, slice.machine, slice.lost});
  }
  return rows;
}

}  // namespace chromasim::verifier
