#include "tools/output/exports.hpp"

#include <fmt/format.h>

#include <cmath>
#include <map>

#include "tools/output/json.hpp"
#include "tools/output/tracks.hpp"

namespace chromasim {
namespace {

/// From two times in nanoseconds. Whoever adds it to the start in floating point must not pass the end.
double microseconds_between(double start, double end) {
  double duration = (end - start) / 1e3;
  if (start / 1e3 + duration > end / 1e3) duration = std::nextafter(end / 1e3, 0.0) - start / 1e3;
  return std::max(0.0, duration);
}

}  // namespace

std::string trace_json(const Scenario& scenario, const Trace& trace) {
  const Problem& problem = scenario.problem;
  std::string json =
      fmt::format(R"({{"traceEvents":[{}{{"ph":"M","name":"process_name","pid":1,"args":{{"name":{}}}}})",
                  '\n', json_line(scenario.name));
  const auto out = std::back_inserter(json);
  // Perfetto drops events that overlap on a thread, so a machine that is overbooked gets several.
  std::map<MachineIndex, Tracks> tracks;
  std::map<std::pair<MachineIndex, int>, int> threads;
  for (const TraceSlice& slice : trace.slices) {
    const double start = std::round(slice.start * 1e9);
    const double end = std::round(slice.end * 1e9);
    const int track = tracks[slice.machine].place(start, end);
    const int thread = threads.try_emplace({slice.machine, track}, count_of(threads) + 1).first->second;
    fmt::format_to(out, R"({}{{"ph":"X","name":{},"cat":"{}","pid":1,"tid":{},"ts":{},"dur":{}}})", ",\n",
                   json_line(problem.job(slice.job).id), slice.lost ? "lost" : "job", thread, start / 1e3,
                   microseconds_between(start, end));
  }
  for (const auto& [place, thread] : threads) {
    const auto [machine, track] = place;
    const std::string name =
        problem.machine_name(machine) + (track > 0 ? fmt::format(" ({})", track + 1) : "");
    fmt::format_to(out, R"({}{{"ph":"M","name":"thread_name","pid":1,"tid":{},"args":{{"name":{}}}}})", ",\n",
                   thread, json_line(name));
  }
  return json + "\n]}\n";
}

}  // namespace chromasim
