#pragma once

// schedule.csv and trace.csv: job,start,end,machine, in seconds.

#include <filesystem>
#include <string>
#include <vector>

#include "chromasim/scenario.hpp"
#include "core/verifier/evidence.hpp"

namespace chromasim {

struct ScheduleFile {
  /// A time on a tick is exact. Any other is allowed the rounding of its digits.
  std::vector<verifier::Row> rows;
  /// The problem, with the machines named as the file names them where the scenario leaves that open.
  Problem problem;
  std::vector<std::string> warnings;

  /// The rows in seconds, to be drawn.
  Trace trace() const;
};

ScheduleFile read_schedule_file(const std::filesystem::path& path, const Scenario& scenario);

std::string schedule_csv(const Problem& problem, const Schedule& schedule);
/// To the nanosecond or, where `check` would then not come to this verdict, with every digit.
std::string trace_csv(const Scenario& scenario, const Trace& trace, const Verdict& verdict);

}  // namespace chromasim
